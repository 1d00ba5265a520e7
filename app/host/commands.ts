import { Command, InvalidArgumentError } from "commander";
import type { Operation } from "~/access/model/operation";
import { Problem } from "~/access/model/problems";
import type { Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { addOperator, recoverNetworks } from "~/operator/host-commands.server";
import { deliverNext } from "~/outbox/mail/delivery.server";
import { reseal } from "~/seals/reseal.server";
import { backUp } from "~db/backup/back-up";
import { restore } from "~db/backup/restore";
import { migrate } from "~db/migrate";
import { SetupError } from "~db/setup-error";
import { version } from "../../package.json";
import { closeFinishedDays } from "./close-days";
import { demoSettings, prepareDemo } from "./demo/demo";
import { hostCall } from "./host-call";
import { createLog } from "./log";
import { mailTest } from "./mail-test";
import { transportFor } from "./mailbox/store";
import { openRuntime } from "./open-runtime";
import type { Pages } from "./portal";
import { proveBooks, sealsIn } from "./prove-books";
import { printStatements } from "./read-statement";
import { serve } from "./serve";
import type { Settings } from "./settings";
import { environment, readSettings } from "./settings";

const MAILS_SENT_AT_ONCE = 10;
const KEY_LOST =
  "It was made under another secret key. Queued mail is unreadable, authenticator apps must be " +
  "enrolled again, and site keys and webhooks need new secrets. The seals are signed anew.";

export async function runCommandLine(pages: Pages, argv: string[]): Promise<void> {
  try {
    await commandLine(pages).parseAsync(argv);
  } catch (error) {
    console.error(error instanceof SetupError ? error.message : error);
    process.exitCode = 1;
  }
}

export function commandLine(pages: Pages): Command {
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
      serve(demoSettings(environment()), pages, (runtime, settings) =>
        prepareDemo(runtime, settings, accounts),
      ),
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
    .description("prove that the books balance, that each balance equals its lines, and the seals")
    .option("--seal <FILE>", "also prove that history leads to the seals in a file or a saved mail")
    .action(({ seal }: { seal?: string }) =>
      withRuntime(async (runtime) => {
        const kept = seal === undefined ? [] : sealsIn(seal);
        await migrate(runtime.db);
        return proveBooks(runtime, kept);
      }),
    );

  program
    .command("reseal")
    .description("sign the seals, as they stand, with a new secret key; then check")
    .action(() =>
      withRuntime(async (runtime) => {
        await migrate(runtime.db);
        await reseal(runtime);
        return proveBooks(runtime);
      }),
    );

  program
    .command("close-day")
    .description("close each finished business day that is still open, then exit")
    .action(() =>
      withRuntime(async (runtime, { logLevel }) => {
        await migrate(runtime.db);
        const { days, failed } = await closeFinishedDays(runtime, createLog(logLevel));
        if (failed.length > 0) throw new SetupError(`The close failed for: ${failed.join(", ")}.`);
        return `Business days closed: ${days}.`;
      }),
    );

  program
    .command("backup")
    .description("write a consistent copy of the database, also while it is being served")
    .argument("<FILE>", "a file that does not exist yet")
    .action((file: string) =>
      withRuntime(async ({ vault }, _settings, databaseUrl) => {
        await backUp(databaseUrl, file, vault.blind);
        return `Backed up to ${file}. The secret key is not in it: keep that too, in another place.`;
      }),
    );

  program
    .command("restore")
    .description("load a backup into an empty database, migrate it, and check the books")
    .argument("<FILE>", "what `backup` wrote, in this version or an earlier one")
    .option("--without-key", "go on although the backup's secret key is lost")
    .action((file: string, options: { withoutKey?: boolean }) =>
      withRuntime(async (runtime, _settings, databaseUrl) => {
        const { manifest, sameKey } = await restore(
          databaseUrl,
          file,
          runtime.vault.blind,
          options,
        );
        console.log(`Restored the backup of ${manifest.takenAt}.`);
        if (!sameKey) {
          console.warn(KEY_LOST);
          await reseal(runtime);
        }
        return proveBooks(runtime);
      }),
    );

  program
    .command("operator")
    .description("manage the platform's operators")
    .command("add")
    .description("invite an operator, who is mailed a link on which to choose a password")
    .argument("<EMAIL>", "an address that has no login yet")
    .action((email: string) =>
      onHost(addOperator, { email }, () => `An invitation to ${email} has been queued.`),
    );

  program
    .command("allow-list-off")
    .description("turn off the allow-list of a bank or a login whose address has changed")
    .argument("<WHO>", "the bank's name, or the login's email address")
    .action((who: string) =>
      onHost(recoverNetworks, { who }, (name) => `The allow-list of ${name} is off.`),
    );

  program
    .command("mail-test")
    .description("send one message, or explain the connection, TLS or login failure")
    .argument("<EMAIL>", "who receives it")
    .action(async (recipient: string) =>
      console.log(await mailTest(readSettings(environment()), recipient)),
    );

  program
    .command("read-statement")
    .description("print the figures of each statement in a file, and prove that it adds up")
    .argument("<FILE>", "camt.053 or MT940. No database or settings are needed")
    .action((file: string) => printStatements(file, console.log));

  return program;
}

async function withRuntime(
  work: (runtime: Runtime, settings: Settings, databaseUrl: string) => Promise<string>,
): Promise<void> {
  const settings = readSettings(environment());
  const { runtime, embedded, close } = await openRuntime(settings, createLog(settings.logLevel));
  try {
    console.log(await work(runtime, settings, embedded?.url ?? settings.databaseUrl ?? ""));
  } finally {
    await close();
  }
}

/** Runs an operation through the pipeline, and sends its mail in case no `serve` is there to. */
function onHost<Result>(
  operation: Operation<Result>,
  input: object,
  report: (result: Result) => string,
): Promise<void> {
  return withRuntime(async (runtime, settings) => {
    await migrate(runtime.db);
    const call = hostCall("command line", input);
    const result = await perform(operation, call, runtime).catch((error: unknown) => {
      throw error instanceof Problem
        ? new SetupError(Object.values(error.fields)[0] ?? error.message)
        : error;
    });
    const transport = transportFor(settings);
    for (let sent = 0; sent < MAILS_SENT_AT_ONCE; sent++) {
      if (!(await deliverNext(runtime, transport, createLog("silent")))) break;
    }
    transport.hangUp?.();
    return report(result);
  });
}

function wholeNumber(typed: string): number {
  if (!/^\d{1,7}$/.test(typed))
    throw new InvalidArgumentError("It must be a whole number below ten million.");
  return Number(typed);
}
