/** What the server allows one transaction. Zero is for ever. */
export interface TimeOuts {
  statementMs: number;
  lockMs: number;
  /** Between two statements. It frees the locks of a node that has hung. */
  idleMs: number;
}

export const FOR_REQUESTS: TimeOuts = { statementMs: 20_000, lockMs: 10_000, idleMs: 30_000 };

/** Migrations, commands and workers. They override whatever the server's own settings would allow. */
export const FOR_JOBS: TimeOuts = { statementMs: 0, lockMs: 0, idleMs: 30 * 60_000 };

/**
 * They are set for each transaction, since a pooler would hand a session's settings to another.
 * Compiling a statement to machine code takes longer than any of ours gains.
 */
export const SET_TIME_OUTS = `select set_config('statement_timeout', $1, true),
  set_config('lock_timeout', $2, true), set_config('idle_in_transaction_session_timeout', $3, true),
  set_config('jit', 'off', true)`;

/** Finds a peer that has vanished without a word, and keeps a firewall from forgetting us. */
export const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelayMillis: 15_000 };
