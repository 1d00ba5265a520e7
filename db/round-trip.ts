import pg from "pg";

export interface Statement {
  sql: string;
  values: (Buffer | string | null)[];
  /** With a name, the server parses and plans it once for each connection. */
  name?: string | undefined;
}

/**
 * Sends statements in one round trip, and resolves with the last one's result. They share a single
 * Sync, so after a failure the server runs none of the rest. pg's own pipeline mode would run them.
 * `prepared` holds the names that the connection knows, and is null where it cannot keep any.
 */
export function roundTrip(
  client: pg.ClientBase,
  statements: Statement[],
  prepared: Set<string> | null,
): Promise<pg.QueryResult> {
  const ready = statements.map(({ sql, values, name }) => ({
    text: sql,
    values,
    name: (prepared && name) ?? "",
  }));

  return new Promise((resolve, reject) => {
    const query = new pg.Query("", (error, results) => {
      if (error) return reject(error);
      for (const { name } of ready) if (name) prepared?.add(name);
      resolve([results].flat().at(-1) ?? results);
    });
    // Only the last is described, so the rows of the others are passed over.
    const { handleRowDescription, handleDataRow } = Object(query);
    let isDescribed = false;
    Object.assign(query, {
      handleRowDescription(message: unknown) {
        isDescribed = true;
        handleRowDescription.call(query, message);
      },
      handleDataRow: (message: unknown) => isDescribed && handleDataRow.call(query, message),
    });
    query.submit = (connection) => {
      connection.stream.cork();
      for (const [index, { text, name, values }] of ready.entries()) {
        if (!prepared?.has(name)) {
          // A round trip that failed may have got as far as preparing it.
          if (name) connection.close({ type: "S", name }, true);
          connection.parse({ text, name, types: [] }, true);
        }
        connection.bind({ statement: name, values }, true);
        if (index === ready.length - 1) connection.describe({ type: "P" }, true);
        connection.execute({}, true);
      }
      connection.sync();
      connection.stream.uncork();
    };
    client.query(query);
  });
}
