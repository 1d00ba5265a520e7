import type { Review } from "~/access/model/review";

/** Fields that steer a form and are no part of an operation's input. */
export const CONTROLS = {
  intent: "intent",
  key: "idempotencyKey",
  confirm: "confirm",
  revise: "revise",
  digest: "reviewed",
} as const;

/** Secrets that a form has just made, and that no page can show again. */
export interface ShownOnce {
  title: string;
  note: string;
  secrets: string[];
  next: string;
}

/** What a form gets back when it does not lead on to another page. */
export interface FormReply {
  /** All that was sent but passwords, so that nothing has to be typed twice. */
  values: Record<string, string | string[]>;
  problem?: { code: string; message: string; fields: Record<string, string> };
  review?: Review & { digest: string; outdated: boolean };
  shown?: ShownOnce;
}

/** What an error page is told. */
export interface ErrorReply {
  message: string;
  requestId?: string;
  /** It answers a form, whose change may have been made all the same. */
  mayBeDone?: boolean;
}
