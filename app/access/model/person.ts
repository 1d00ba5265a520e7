import type { LoginKind } from "~db/vocabulary";
import type { Bank } from "./bank";
import type { OwnRole } from "./roles";

/** A permission, held on an entity. It covers everything under that entity. */
export interface Permit {
  permission: string;
  implied: ReadonlySet<string>;
  bankId: string | null;
  entityId: string | null;
  onAccount: boolean;
  /** The branch that it is held on, or that a member of staff's account lies under. */
  branchId: string | null;
}

/** Somebody on whose permits an operation runs. */
export interface Person {
  id: string;
  name: string;
  email: string;
  kind: LoginKind;
  /** The one bank that a member of staff belongs to. */
  bank: Bank | null;
  permits: Permit[];
  /** Their own choices. Where null, each bank's apply. */
  locale: string | null;
  timeZone: string | null;
  /** Null when they are not at a browser, as when their request is approved. */
  sessionId: string | null;
  /** Who is really looking, while the portal is viewed as this person. */
  viewer: Person | null;
  /** Set when a key acts in their name. With a `book`, its money goes there and is no cash. */
  key?: { id: string; book: string | null };
  /** As they stood when the permits were read: the login's, and any key's. */
  revocations?: Revocations[];
}

/** How often a login or a key has lost something. */
export interface Revocations {
  id: string;
  serial: number;
}

/** A login's permits as the database has them, with the bank's own roles that they may name. */
export interface Holdings {
  permits: Omit<Permit, "implied">[];
  ownRoles: OwnRole[];
}

/** A member of staff, as the record that an operation acts on. */
export interface Colleague {
  id: string;
  /** Their manager, that manager's manager, and so on. */
  superiors: string[];
  permits: Permit[];
}
