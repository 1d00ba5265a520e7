import { type AliasedRawBuilder, sql } from "kysely";

export interface ListedBank {
  id: string;
  name: string;
  nameKey: string;
  address: string;
  currency: string;
  /** It takes applications, and has a branch and an account type to apply for. */
  open: boolean;
}

/** What anyone who is signed in may know of every bank, as a table to select from. */
export const directory: AliasedRawBuilder<ListedBank, "directory"> =
  sql<ListedBank>`bank_directory()`.as("directory");
