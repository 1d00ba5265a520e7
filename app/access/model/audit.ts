import type { RecordKind } from "./records.server";

export type Detail =
  string | number | boolean | null | undefined | Detail[] | { [name: string]: Detail };

/** What an operation adds to its audit record. The pipeline writes one whether or not it does. */
export interface Audit {
  (details: Record<string, Detail>): void;
  /** Names the record that the operation made. */
  created(kind: RecordKind | "login", id: string): void;
  /** Adds a record to the trail of a bank whose own records a login's change has reached. */
  alsoAt(
    bankId: string,
    record: { kind: RecordKind; id: string },
    details: Record<string, Detail>,
  ): void;
  /** Names the second person in the start or end of a view. */
  viewedAs(loginId: string): void;
  /** Names who acted, when that is learnt from a password or a link rather than a session. */
  actor(login: { id: string | null; bankId: string | null } | null): void;
}
