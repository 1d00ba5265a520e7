import { randomBytes } from "node:crypto";
import pg from "pg";

export async function runSql(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}

// Copying files spares the log a copy of every page. An outside server would sync each file to disk.
const STRATEGY = process.env.DATABASE_URL ? "wal_log" : "file_copy";

/** A scratch database on the server at `serverUrl`: empty, or a copy of a template. */
export async function createDatabase(serverUrl, template = "template0") {
  const name = `counterfoil_test_${randomBytes(6).toString("hex")}`;
  await runSql(
    serverUrl,
    `create database ${name} template ${template} encoding 'UTF8' strategy ${STRATEGY}`,
  );
  const url = new URL(serverUrl);
  url.pathname = name;
  // Without `force`, PostgreSQL waits for connections that are closing and evicts autovacuum.
  return { name, url: url.href, drop: () => runSql(serverUrl, `drop database ${name}`) };
}
