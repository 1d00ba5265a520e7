import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { connect } from "~db/connection";
import { explainFailureToRun, packageRoot, programsFolder } from "~db/embedded/programs";
import { joinEmbeddedServer } from "~db/embedded/server";
import { MIGRATION_NAMES, migrate } from "~db/migrate";
import { SetupError } from "~db/setup-error";
import { runSql } from "../support/databases";

const scratch = fs.mkdtempSync(join(tmpdir(), "counterfoil-installing-"));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

test("a package whose install script did not run is left as it is, and works from the data folder", () => {
  const [installed, dataFolder] = [join(scratch, "package"), join(scratch, "data")];
  const filter = (path) => !fs.lstatSync(path).isSymbolicLink();
  fs.cpSync(packageRoot(), installed, { recursive: true, filter });
  const before = fs.readdirSync(installed, { recursive: true });

  const programs = programsFolder(dataFolder, null, installed);

  expect(execFileSync(join(programs, "initdb"), ["--version"]).toString()).toMatch(/ 17\.\d+/);
  expect(fs.readdirSync(installed, { recursive: true })).toEqual(before);

  // As a copy of the data folder that leaves links out would.
  fs.rmSync(join(programs, "..", "lib"), { recursive: true });
  const mended = programsFolder(dataFolder, null, installed);
  expect(execFileSync(join(mended, "initdb"), ["--version"]).toString()).toMatch(/ 17\.\d+/);
});

test("programs that cannot run are explained, and on Alpine by its C library", () => {
  const failure = "spawnSync postgres ENOENT";
  const on = (header) => explainFailureToRun(failure, { header });

  expect(on({ osName: "Linux" })).toMatch(/needs glibc, which Alpine .* set DATABASE_URL/);
  expect(on({ osName: "Linux", glibcVersionRuntime: "2.36" })).toContain(failure);
  expect(on({ osName: "Darwin" })).toContain(failure);
});

describe("on a PostgreSQL 17 that already holds a Counterfoil", () => {
  let server;
  const urlOf = (user, database = user) =>
    Object.assign(new URL(server.url), { username: user, password: "test", pathname: database })
      .href;
  async function install(user) {
    const db = connect(urlOf(user), () => {});
    return migrate(db).finally(() => db.destroy());
  }
  async function addUser(user, rights, owner = user) {
    await runSql(server.url, `create role "${user}" login ${rights} password 'test'`);
    await runSql(server.url, `create database "${user}" owner "${owner}"`);
  }
  beforeAll(async () => {
    server = await joinEmbeddedServer(fs.mkdtempSync(join(scratch, "server-")));
    await addUser("first", "createrole");
    await install("first");
  });
  afterAll(() => server.release());

  test.for([
    ["second-bank", "createrole", "second-bank", 2],
    ["third", "", "first", 5],
    ["fourth", "createrole", "fourth", 3, "alter schema public owner to first"],
    [
      "fifth",
      "createrole",
      "first",
      2,
      "create extension pg_trgm; grant all on schema public to fifth; grant connect on database fifth to fifth",
    ],
  ])(
    "%s is told exactly what to have run, and then installs",
    async ([user, rights, owner, count, preparation = "select"]) => {
      await addUser(user, rights, owner);
      const asSuperuser = Object.assign(new URL(server.url), { pathname: user }).href;
      await runSql(asSuperuser, preparation);

      const refusal = await install(user).catch((error) => error);
      expect(refusal).toBeInstanceOf(SetupError);
      const statements = refusal.message.match(/^ {2}.*;$/gm);
      expect(statements).toHaveLength(count);
      for (const statement of statements) await runSql(asSuperuser, statement);

      expect(await install(user)).toEqual(MIGRATION_NAMES);
      expect(await runSql(urlOf(user), "set role counterfoil_bank")).toEqual([]);
      if (user !== "fifth")
        await expect(runSql(urlOf("first", user), "select")).rejects.toThrow("permission denied");
    },
  );
});
