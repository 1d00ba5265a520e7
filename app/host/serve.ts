import type { Runtime } from "~/access/model/runtime";
import { startMailWorker } from "~/outbox/mail/worker.server";
import { Cluster } from "~db/embedded/cluster";
import { migrate } from "~db/migrate";
import { SetupError } from "~db/setup-error";
import { mailWhatWasAskedFor } from "./alert-worker";
import { closeFinishedDays } from "./close-days";
import { startFileWorker } from "./file-worker";
import { healthChecks } from "./health";
import { listen } from "./listen";
import { createLog } from "./log";
import { createMailbox } from "./mailbox/mailbox";
import { MailboxStore, transportFor } from "./mailbox/store";
import { createMetrics } from "./metrics/metrics";
import { createDataFolder, forRequests, openRuntime } from "./open-runtime";
import { createPortal, type Monitors, type Pages } from "./portal";
import { repeat } from "./repeat";
import { startSealWorker } from "./seal-worker";
import { isLoopbackOnly, type Settings } from "./settings";
import { sweep } from "./sweep";
import { startWebhookWorker } from "./webhook-worker";
import { zoneDataWarning } from "./zone-data";

const SWEEP_MS = 60 * 60_000;
const DAY_CLOSE_MS = 60_000;
const ALERTS_MS = 5000;
const PARENT_POLL_MS = 250;

/** Runs on the migrated database before anyone is served. Returns more lines to print. */
export type Prepare = (runtime: Runtime, settings: Settings) => Promise<string[]>;

/** Migrates, then runs the portal and its workers until SIGINT or SIGTERM. */
export async function serve(settings: Settings, pages: Pages, prepare?: Prepare): Promise<void> {
  const { smtpUrl, dataDir } = settings;
  if (!smtpUrl && !isLoopbackOnly(settings)) {
    throw new SetupError(
      "SMTP_URL must be set when HOST or PUBLIC_URL is not loopback, or nobody else would get their codes.",
    );
  }

  const log = createLog(settings.logLevel);
  const stopAsked = untilSignalled();
  if (!settings.databaseUrl && !Cluster.existsIn(dataDir))
    console.log(`Creating the database in ${dataDir}. This happens once.`);
  const { runtime, pool, embedded, close } = await openRuntime(settings, log);
  const undo = [close];
  const stopping = new AbortController();
  try {
    if (embedded && !(await embedded.claimServing())) {
      throw new SetupError(
        `Another Counterfoil is already serving from ${dataDir}. Stop it, or set DATA_DIR to another folder.`,
      );
    }
    await migrate(runtime.db);
    const notes = (await prepare?.(runtime, settings)) ?? [];

    if (!smtpUrl) {
      createDataFolder(dataDir);
      undo.push(
        await listen(
          createMailbox(new MailboxStore(dataDir), pages.assets),
          "127.0.0.1",
          settings.mailboxPort,
          "MAILBOX_PORT",
        ),
      );
    }
    const requests = forRequests(runtime, pool);
    const jobs = { ...runtime, db: requests.shares.givingWay(runtime.db) };
    undo.push(startMailWorker(runtime, transportFor(settings), log));
    undo.push(repeat("the sweep", SWEEP_MS, log, () => sweep(jobs)));
    undo.push(
      repeat("the day close", DAY_CLOSE_MS, log, (stop) => closeFinishedDays(jobs, log, stop)),
    );
    undo.push(
      repeat("alerts", ALERTS_MS, log, (stop) => mailWhatWasAskedFor(jobs, "alerts", stop)),
    );
    undo.push(
      repeat("monthly statements", DAY_CLOSE_MS, log, (stop) =>
        mailWhatWasAskedFor(jobs, "statements", stop),
      ),
    );
    undo.push(startFileWorker(jobs, log));
    undo.push(startWebhookWorker(runtime, log));
    undo.push(startSealWorker(jobs, log));

    const monitors: Monitors = { health: healthChecks(pool, stopping.signal) };
    if (settings.metricsPort) {
      const { timer, exporter } = createMetrics(pool);
      monitors.timer = timer;
      undo.push(await listen(exporter, settings.metricsHost, settings.metricsPort, "METRICS_PORT"));
    }
    const portal = createPortal(pages, requests, settings.trustedProxies, log, monitors);
    undo.push(await listen(portal, settings.host, settings.port, "PORT"));

    const staleZones = zoneDataWarning(process.versions.tz, runtime.clock());
    if (staleZones) log.warn(staleZones);

    const { publicUrl, mailboxUrl } = runtime.site;
    const mailbox = mailboxUrl ? [`Mail arrives at         ${mailboxUrl}`] : [];
    console.log([`Counterfoil is ready at ${publicUrl}`, ...mailbox, ...notes].join("\n"));
    await stopAsked;
  } finally {
    stopping.abort();
    for (const step of undo.reverse()) await step();
  }
}

/** The listeners stay, since npm and the terminal may each pass on the same Ctrl-C. */
function untilSignalled(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => resolve());

    // npm and npx signal only the shell that they run us in, which dies without passing it on.
    if (!process.env.npm_lifecycle_event) return;
    const shell = process.ppid;
    setInterval(() => process.ppid !== shell && resolve(), PARENT_POLL_MS).unref();
  });
}
