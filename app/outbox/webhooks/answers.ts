import type { WebhookTrouble } from "~db/vocabulary";

const MOST_ATTEMPTS = 12;
const FIRST_RETRY_MS = 5000;
const LONGEST_RETRY_MS = 10 * 60 * 60 * 1000;
// Short, so that one event that a receiver always chokes on does not hold up the others.
const LONGEST_UNASKED_QUIET_MS = 60_000;
const OVERLOADED = [429, 502, 504];
const GONE = 410;

export interface Answer {
  status: number;
  retryAfter: string | undefined;
}

export interface Consequence {
  delivered: boolean;
  retryAt: Date | null;
  /** Until when the receiver is to be spared the webhook's other deliveries too. */
  quietUntil: Date | null;
  trouble: WebhookTrouble | null;
}

/** What Standard Webhooks advises after an answer, or after none. `attempts` counts this one. */
export function consequenceOf(answer: Answer | null, attempts: number, now: Date): Consequence {
  const status = answer?.status ?? 0;
  if (status >= 200 && status < 300)
    return { delivered: true, retryAt: null, quietUntil: null, trouble: null };

  const after = (ms: number): Date => new Date(now.getTime() + Math.min(ms, LONGEST_RETRY_MS));
  const backOffMs = FIRST_RETRY_MS * 3 ** (attempts - 1);
  const askedMs = waitAskedMs(answer?.retryAfter, now);
  const quietMs =
    askedMs ||
    ([...OVERLOADED, GONE].includes(status) ? Math.min(backOffMs, LONGEST_UNASKED_QUIET_MS) : 0);
  const trouble = status === GONE ? "gone" : attempts >= MOST_ATTEMPTS ? "given-up" : null;
  return {
    delivered: false,
    retryAt: trouble ? null : after(Math.max(backOffMs, askedMs)),
    quietUntil: quietMs ? after(quietMs) : null,
    trouble,
  };
}

/** `Retry-After` holds seconds or a date. Anything else asks for nothing. */
function waitAskedMs(header: string | undefined, now: Date): number {
  if (!header) return 0;
  const ms = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now.getTime();
  return Number.isNaN(ms) ? 0 : Math.max(ms, 0);
}
