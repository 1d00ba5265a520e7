import type { RawBuilder } from "kysely";
import type { Bank } from "~/access/model/bank";
import type { JobContext } from "~/access/model/context";

/** What says whether a bank needs a task at all, so that one that uses little is asked little. */
export interface Uses {
  bank: Bank;
  /** The day that is being closed is the last that has ended. */
  isCaughtUp: boolean;
  dormantAfterDays: number | null;
  loans: boolean;
  lateFees: boolean;
  reminders: boolean;
  closing: boolean;
  provisions: boolean;
}

/** One kind of work on the accounts that need it when a day ends. */
export interface DailyTask {
  name: string;
  /** `needed` is a condition on `loans`, and not on `accounts`. */
  onLoans?: true;
  /** Which accounts still need it, once `day` has ended. Doing it makes this false, or finds nothing to do. */
  needed(day: string, uses: Uses): RawBuilder<boolean> | false;
  run(context: JobContext, accountIds: string[], day: string): Promise<unknown>;
}
