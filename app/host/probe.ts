import type { Pool, QueryResultRow } from "pg";

const PATIENCE_MS = 5000;

/**
 * A question for the database whose answer is null if it is away, hangs or has no connection to
 * spare. Those who ask at the same time share one query, so a flood of them costs one connection.
 */
export function probe<Row extends QueryResultRow>(
  pool: Pool,
  text: string,
  patienceMs = PATIENCE_MS,
): () => Promise<Row | null> {
  // The time-out makes the pool drop a connection that hangs, so that the next try gets a new one.
  const query = { text, query_timeout: patienceMs };
  let asking: Promise<Row | null> | undefined;

  const ask = (): Promise<Row | null> =>
    new Promise((resolve) => {
      // The pool would wait for a connection for longer.
      const timer = setTimeout(resolve, patienceMs, null);
      pool
        .query<Row>({ ...query })
        .then(({ rows }) => resolve(rows[0] ?? null))
        .catch(() => resolve(null))
        .finally(() => clearTimeout(timer));
    });

  return () => {
    asking ??= ask().finally(() => {
      asking = undefined;
    });
    return asking;
  };
}
