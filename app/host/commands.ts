import { Command, InvalidArgumentError } from "commander";
import type { Runtime } from "~/access/runtime";
import { checkBooks } from "~/ledger/check-books.server";
import { migrate } from "~db/migrate";
import { SetupError } from "~db/setup-error";
import { version } from "../../package.json";
import { demoSettings, prepareDemo } from "./demo/demo";
import { createLog } from "./log";
import { mailTest } from "./mail-test";
import { openRuntime } from "./open-runtime";
import type { Pages } from "./portal";
import { serve } from "./serve";
import { environment, readSettings } from "./settings";

export async function runCommandLine(pages: Pages, argv: string[]): Promise<void> {
  const program = new Command("counterfoil")
    .description(
      "A digital-banking portal for small banks. Settings come from the environment or .env.",
    )
    .version(version)
    .showHelpAfterError();

  program
    .command("serve")
    .description("migrate, then run the portal and its workers")
    .action(() => serve(readSettings(environment()), pages));

  program
    .command("demo")
    .description("serve two fictional banks from a data folder of their own, on loopback only")
    .option("--accounts <N>", "how many accounts to make at the first start", wholeNumber, 60)
    .action(({ accounts }: { accounts: number }) =>
      serve(demoSettings(environment()), pages, (runtime) => prepareDemo(runtime, accounts)),
    );

  program
    .command("migrate")
    .description("bring the database up to date, then exit")
    .action(() =>
      withRuntime(async ({ db }) => {
        const applied = await migrate(db);
        return applied.length > 0
          ? `Applied ${applied.join(", ")}.`
          : "The database is up to date.";
      }),
    );

  program
    .command("check")
    .description("prove that the books balance and that each balance equals its lines")
    .action(() =>
      withRuntime(async ({ db }) => {
        await migrate(db);
        const { faults, counts } = await checkBooks(db);
        if (faults.length > 0)
          throw new SetupError(["The books do not balance.", ...faults].join("\n"));
        return `The books balance. Banks: ${counts.banks}, accounts: ${counts.accounts}, entries: ${counts.entries}.`;
      }),
    );

  program
    .command("mail-test")
    .description("send one message, or explain the connection, TLS or login failure")
    .argument("<EMAIL>", "who receives it")
    .action(async (recipient: string) =>
      console.log(await mailTest(readSettings(environment()), recipient)),
    );

  try {
    await program.parseAsync(argv);
  } catch (error) {
    console.error(error instanceof SetupError ? error.message : error);
    process.exitCode = 1;
  }
}

async function withRuntime(work: (runtime: Runtime) => Promise<string>): Promise<void> {
  const settings = readSettings(environment());
  const { runtime, close } = await openRuntime(settings, createLog(settings.logLevel));
  try {
    console.log(await work(runtime));
  } finally {
    await close();
  }
}

function wholeNumber(typed: string): number {
  if (!/^\d{1,7}$/.test(typed))
    throw new InvalidArgumentError("It must be a whole number below ten million.");
  return Number(typed);
}
