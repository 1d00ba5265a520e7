import type { KeyKind, LoginKind, SecondFactor } from "~db/vocabulary";
import type { Bank } from "./bank";
import type { Holdings, Person } from "./person";

/** Where a request's address stands in the allow-lists that bear on a login. */
export interface NetworkStanding {
  shutOutByBank: boolean;
  shutOutByOwnList: boolean;
  /** Inside the bank's networks, where it asks for no code. */
  trusted: boolean;
}

/** A session is looking at the portal as somebody else. */
export interface View {
  loginId: string;
  kind: LoginKind;
  name: string;
  email: string;
  expiresAt: string;
  /** At the viewer's bank only. */
  holdings: Holdings;
}

/** The person behind a live session, as they stand at this moment. */
export interface Caller extends Person {
  sessionId: string;
  /** False while the second factor is owed. */
  proved: boolean;
  /** A code was given within the last few minutes. */
  provedRecently: boolean;
  secondFactor: SecondFactor;
  /** This session was proved with a passkey. */
  byPasskey: boolean;
  hasPasskeys: boolean;
  passwordChangedAt: Date;
  /** Their bank has told them to choose a new one. */
  passwordExpired: boolean;
  /** Every bank at which they hold a permit. */
  banks: Bank[];
  /** The banks whose second-factor policy lets them off. */
  exemptAt: string[];
  network: NetworkStanding;
  view: View | null;
}

/** A key, acting as its creator and with no more than they hold today. */
export interface KeyHolder extends Person {
  key: { id: string; kind: KeyKind; origins: string[]; shutOut: boolean; book: string | null };
}
