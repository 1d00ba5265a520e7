import type { Pool } from "pg";
import { Gauge, Registry } from "prom-client";
import { probe } from "../probe";

const WAITING_MAIL = "from mail_queue where abandoned_at is null";
const WAITING_WEBHOOKS = `from webhook_deliveries where next_attempt_at is not null
  and webhook_id not in (select id from webhooks where stopped_at is not null)`;
const AGE = "coalesce(extract(epoch from now() - min(queued_at)), 0)";

/** These are read from the database, so every node reports the same, and a restart resets none. */
const FIGURES = [
  {
    name: "mail_queue_length",
    help: "Messages that wait to be sent.",
    query: `select count(*) ${WAITING_MAIL}`,
  },
  {
    name: "mail_queue_age_seconds",
    help: "How long the oldest of them has waited.",
    query: `select ${AGE} ${WAITING_MAIL}`,
  },
  {
    name: "mail_failing",
    help: "Messages that have failed, and will be tried again.",
    query: `select count(*) ${WAITING_MAIL} and attempts > 0`,
  },
  {
    name: "mail_abandoned",
    help: "Messages that were given up on in the last 24 hours.",
    query: "select count(*) from mail_queue where abandoned_at > now() - interval '24 hours'",
  },
  {
    name: "webhook_queue_length",
    help: "Webhook deliveries that wait to be made.",
    query: `select count(*) ${WAITING_WEBHOOKS}`,
  },
  {
    name: "webhook_queue_age_seconds",
    help: "How long the oldest of them has waited.",
    query: `select ${AGE} ${WAITING_WEBHOOKS}`,
  },
  {
    name: "seal_queue_age_seconds",
    help: "How long the oldest new entry or audit record has waited to be sealed.",
    query: `select ${AGE} from seal_queue where voucher is not null`,
  },
  {
    name: "last_day_close_timestamp_seconds",
    help: "When the day close last ran for the bank that has gone longest without.",
    query: "select extract(epoch from min(coalesce(close_ran_at, created_at))) from banks",
  },
  {
    name: "day_close_failing_banks",
    help: "Banks whose day close has stopped at a fault.",
    query: "select count(*) from banks where close_failure is not null",
  },
];

/** Returns a function that reads the figures. One that is not known is left out, never left stale. */
export function watchJobs(pool: Pool): () => Promise<Registry> {
  const columns = FIGURES.map(({ name, query }) => `(${query})::float8 as ${name}`);
  const ask = probe<Record<string, number | null>>(pool, `select ${columns.join(", ")}`);

  return async () => {
    const found = await ask();
    const registry = new Registry();
    const report = (name: string, help: string, value: number | null | undefined): void => {
      if (typeof value === "number")
        new Gauge({ name: `counterfoil_${name}`, help, registers: [registry] }).set(value);
    };
    report("database_up", "Whether the database answered this scrape.", found ? 1 : 0);
    for (const { name, help } of FIGURES) report(name, help, found?.[name]);
    return registry;
  };
}
