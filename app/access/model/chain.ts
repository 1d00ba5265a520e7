import type { Bank } from "./bank";
import type { Colleague } from "./person";
import type { RecordKind } from "./records.server";
import type { Activity, SuspensionReason } from "./suspension-rules";

/** How an operation stands to a record, which decides what the pipeline asks of it. */
export type Relation = "subject" | "mention" | "listed" | "outside";

/** An id in an operation's input, which the pipeline finds, locks and checks. */
export interface Reference {
  field: string;
  kind: RecordKind;
  relation: Relation;
  /** What the operation does to this record, where that differs from its other records. */
  activity?: Activity | undefined;
  /** The same, where the rest of the input decides it. */
  activityBy?: ((input: Record<string, unknown>) => Activity) | undefined;
}

export type Wanted = Reference & { id: string };

export interface Link {
  type: "account" | "branch" | "bank";
  id: string;
  /** Null unless this link is suspended. */
  suspension: SuspensionReason | null;
}

/** What shows that a customer is a member of staff's own, or a relative. */
export interface Ties {
  email: string | null;
  /** Those of an account's other holders and signatories. */
  otherEmails?: string[];
  /** The staff whom an owner has marked. */
  staffIds: string[];
}

/** A record and all that it lies under, innermost first. */
export interface Chain {
  /** Null for the chain of an operation that names no record, and so acts on the bank itself. */
  reference: Wanted | null;
  relation: Relation;
  /** Set where the operation does something else to this record than to its others. */
  activity?: Activity | undefined;
  bank: Bank;
  links: Link[];
  /** Set where the record is a member of staff. */
  person?: Colleague | undefined;
  /** Set where the record is a customer, or lies under one. */
  ties?: Ties | undefined;
  /** Set on an account whose mandate wants two signatures above this. As text, like a bank's limits. */
  twoSignAboveMinor?: string | undefined;
}

/** The chain that an operation is chiefly about, and whose bank it runs in. */
export function mainChain(chains: Chain[]): Chain | undefined {
  return (
    chains.find(({ relation }) => relation === "subject") ??
    chains.find(({ relation }) => relation !== "outside")
  );
}
