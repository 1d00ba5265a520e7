import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connect } from "~db/connection";
import { joinEmbeddedServer } from "~db/embedded/server";
import { migrate } from "~db/migrate";
import { createDatabase, runSql } from "./databases";

/**
 * Vitest's global set-up: one migrated template that every test file clones. It is made on the
 * server at DATABASE_URL if that is set, whose own database is left untouched.
 */
export default async function setUp({ provide }) {
  const server = process.env.DATABASE_URL
    ? { url: process.env.DATABASE_URL, stop: async () => {} }
    : await startEmbedded();
  const template = await createDatabase(server.url);
  const db = connect(template.url, () => {});
  await migrate(db).finally(() => db.destroy());
  provide("postgres", { url: server.url, template: template.name });

  return async () => {
    await template.drop();
    await server.stop();
  };
}

/** The tests' user is no superuser, like the owner of an outside database. */
async function startEmbedded() {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-tests-"));
  const server = await joinEmbeddedServer(folder);
  const url = new URL(server.url);
  url.username = "tester";
  url.password = randomBytes(16).toString("hex");
  // The password is random, so stretching it at each of thousands of connections adds nothing.
  await runSql(
    server.url,
    `set scram_iterations = 1;
     create role tester login createdb createrole password '${url.password}'`,
  );
  // This server is thrown away. The tests that kill one have their own, with the usual settings.
  for (const setting of ["fsync", "full_page_writes"])
    await runSql(server.url, `alter system set ${setting} = off`);
  await runSql(server.url, "select pg_reload_conf()");
  return {
    url: url.href,
    async stop() {
      await server.release();
      rmSync(folder, { recursive: true });
    },
  };
}
