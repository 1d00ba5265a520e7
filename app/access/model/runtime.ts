import type { EventEmitter } from "node:events";
import type { Database } from "~db/connection";
import type { KeyKind } from "~db/vocabulary";

export type Clock = () => Date;

/** What an operation can tell the rest of the process, once its transaction has committed. */
export type Announcement = "mail-queued";

/** The host's settings that operations may read. */
export interface Site {
  /** An origin, without a closing slash. */
  publicUrl: string;
  allowedOrigins: string[];
  /** Set only while mail goes to the local mailbox. */
  mailboxUrl: string | null;
  /** Private networks that webhooks may reach all the same. */
  webhookNetworks?: string[];
  bankSignUp: "open" | "closed";
}

/** A place within a share that holds at most `most` at once. */
export interface Claim {
  name: string;
  most: number;
}

export interface Shares {
  /** Runs `work` once it has a place in each share. */
  within<Result>(
    claims: Claim[],
    call: Call,
    work: (isBusy: boolean) => Promise<Result>,
  ): Promise<Result>;
  /** For a busy caller, or a job: the database, pausing while a quiet caller is served. */
  givingWay(db: Database): Database;
}

/** What the host gives the pipeline. Its `db` has the owner's privileges and goes no further. */
export interface Runtime {
  db: Database;
  clock: Clock;
  vault: Vault;
  site: Site;
  /** Left out for the host's own work, which paces itself. */
  shares?: Shares;
  events: EventEmitter<Record<Announcement, []>>;
}

/** One request for one operation, whatever door it came through. Nothing in it is trusted yet. */
export interface Call {
  input: unknown;
  requestId: string;
  networkAddress: string;
  /** Settles once the door has sent its answer, which takes the processor too. */
  answered?: Promise<void> | undefined;
  userAgent?: string | undefined;
  /** The `Origin` and `Sec-Fetch-Site` headers. */
  origin?: string | undefined;
  fetchSite?: string | undefined;
  sessionToken?: string | undefined;
  /** Marks a browser in which somebody has signed in before. */
  browserToken?: string | undefined;
  /** It comes from the window in which the session is viewing as somebody else. */
  inViewWindow?: boolean | undefined;
  /** It comes from the host's own command line. No request can set this. */
  fromHost?: true;
  key?: KeyProof | undefined;
  /** It goes on with an answer that has begun, and so can no longer be told to try again. */
  continues?: true;
  /** For a long job: told what share of it is done. It may throw to end the job. */
  onProgress?(share: number): Promise<void>;
  idempotencyKey?: string | undefined;
  /** Present when a review is confirmed, with the digest of what was shown where that is known. */
  confirmation?: { digest?: string | undefined } | undefined;
}

/** What a request offers in place of a session. */
export interface KeyProof {
  kind: KeyKind;
  keyId: string;
  /** Whether the request shows that it has the key's secret. */
  shows(secret: { plain: string; hash: string }): Promise<boolean> | boolean;
  /** For a signed request: when it was made, and its single-use nonce. */
  once?: { createdAt: Date; nonce: string } | undefined;
}

/** Keeps secrets that must be read back. A sealed text opens only under the label it was given. */
export interface Vault {
  seal(label: string, text: string): string;
  /** Null if the text was altered, or sealed under another label or key. */
  open(label: string, sealed: string): string | null;
  /** A keyed digest, for looking up what is too guessable to be hashed plainly. */
  blind(text: string): string;
}
