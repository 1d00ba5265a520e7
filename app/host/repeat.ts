import type { Logger } from "pino";

/** Runs a task now, and again a while after each run ends. Returns a function that stops it. */
export function repeat(
  name: string,
  pauseMs: number,
  log: Logger,
  task: (stop: AbortSignal) => Promise<unknown>,
): () => Promise<void> {
  const stop = new AbortController();
  let timer: NodeJS.Timeout | undefined;

  const run = async (): Promise<void> => {
    await task(stop.signal).catch((error: unknown) => log.warn({ err: error }, `${name} failed`));
    if (stop.signal.aborted) return;
    timer = setTimeout(() => {
      running = run();
    }, pauseMs);
  };
  let running = run();

  return () => {
    stop.abort();
    clearTimeout(timer);
    return running;
  };
}
