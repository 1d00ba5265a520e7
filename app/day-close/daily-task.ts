import type { RawBuilder } from "kysely";
import type { JobContext } from "~/access/model/context";

/** One kind of work on the accounts that need it when a day ends. */
export interface DailyTask {
  name: string;
  /** Which accounts still need it, once `day` has ended. Doing it makes this false, or finds nothing to do. */
  needed(day: string, dormantAfterDays: number | null): RawBuilder<boolean> | false;
  run(context: JobContext, accountIds: string[], day: string): Promise<unknown>;
}
