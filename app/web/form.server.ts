import { type ActionFunctionArgs, json, redirect } from "@remix-run/node";
import type { Operation } from "~/access/model/operation";
import { FallsShort, Problem, Refusal, TooOften } from "~/access/model/problems";
import { perform, whileUploading } from "~/access/pipeline.server";
import { AwaitingApproval } from "~/access/run/four-eyes.server";
import { ReviewNeeded } from "~/access/run/review.server";
import type { Credentials } from "~/identity/sessions.server";
import type { ShownOnce } from "~/ui/replies";
import { CONTROLS, type FormReply } from "~/ui/replies";
import { byName, callFrom, isPassword } from "./call.server";
import { credentialCookies, toastCookie, withCookies } from "./cookies.server";
import { failureResponse } from "./failures.server";
import { throughPipeline } from "./handlers.server";
import { type BodyLimit, readForm } from "./read-form.server";
import { safeReturnTo } from "./return-to";

type Action = (args: ActionFunctionArgs) => Promise<Response>;

interface Outcome<Result> {
  /** Where success leads. By default, back to the same page. */
  next?: string | ((result: Result, returnTo: string | null) => string);
  toast?: string | ((result: Result) => string);
  /** Answers with secrets in place of leading anywhere. */
  shows?(result: Result): ShownOnce;
  /** For operations that sign in or out. */
  credentials?(result: Result): Credentials;
}

interface Submission {
  operation: Operation;
  submit(args: ActionFunctionArgs, fields: FormData): Promise<Response>;
}

/** An action that runs one operation on a posted form. */
export function form<Result>(
  operation: Operation<Result>,
  outcome: Outcome<Result>,
  limit?: BodyLimit,
): Action {
  return forms({ "": intent(operation, outcome) }, limit);
}

/** An action for a page with several forms, by the intent that each one posts. */
export function forms(intents: Record<string, Submission>, limit?: BodyLimit): Action {
  const submissions = new Map(Object.entries(intents));
  const operations = [...submissions].map(([name, { operation }]): [string, Operation] => [
    name,
    operation,
  ]);

  return throughPipeline(operations, async (args: ActionFunctionArgs) => {
    let fields = new FormData();
    try {
      fields = await readFields(args, operations[0]?.[1], limit);
      const submission = submissions.get(
        textOf(fields, CONTROLS.intent) ?? impliedIntent(fields, submissions),
      );
      if (!submission) throw new Refusal("unknown-form", "This page has no such form.");
      return await submission.submit(args, fields);
    } catch (error) {
      if (error instanceof TooOften)
        args.context.setHeader("Retry-After", String(error.retryAfterSeconds));
      const reply = replyTo(error, fields);
      if (reply) return reply;
      throw await failureResponse(error, args);
    }
  });
}

/** Only a form with a file has a limit of its own. */
async function readFields(
  args: ActionFunctionArgs,
  operation: Operation | undefined,
  limit: BodyLimit | undefined,
): Promise<FormData> {
  const read = (): Promise<FormData> => readForm(args.request, limit);
  if (!limit || !operation) return read();
  return whileUploading(operation, await callFrom(args, []), args.context.runtime, read);
}

export function intent<Result>(
  operation: Operation<Result>,
  { next, toast, shows, credentials }: Outcome<Result>,
): Submission {
  async function submit(args: ActionFunctionArgs, fields: FormData): Promise<Response> {
    const { runtime } = args.context;
    const call = {
      ...(await callFrom(args, fields)),
      idempotencyKey: textOf(fields, CONTROLS.key),
      confirmation: fields.has(CONTROLS.confirm)
        ? { digest: textOf(fields, CONTROLS.digest) }
        : undefined,
    };
    const result = await perform(operation, call, runtime);

    if (shows) return json<FormReply>({ values: {}, shown: shows(result) });

    const cookies = credentials ? await credentialCookies(credentials(result), runtime.site) : [];
    const message = typeof toast === "function" ? toast(result) : toast;
    if (message) cookies.push(await toastCookie(message, runtime));

    const url = new URL(args.request.url);
    const returnTo = safeReturnTo(
      url.searchParams.get("returnTo") ?? textOf(fields, "returnTo") ?? null,
      runtime.site.publicUrl,
    );
    const address = typeof next === "function" ? next(result, returnTo) : next;
    return redirect(address ?? url.pathname + url.search, withCookies(cookies));
  }
  return { operation, submit };
}

/** The form again, with its review or its messages. Null for what a form cannot mend. */
function replyTo(error: unknown, fields: FormData): Response | null {
  if (error instanceof AwaitingApproval) return redirect(error.address);
  const values = byName(
    [...fields].flatMap(([name, value]): [string, string][] =>
      typeof value === "string" && !isPassword(name) ? [[name, value]] : [],
    ),
  );

  if (error instanceof ReviewNeeded) {
    if (fields.has(CONTROLS.revise)) return json<FormReply>({ values });
    const { review, digest, outdated } = error;
    return json<FormReply>({ values, review: { ...review, digest, outdated } });
  }
  if (!(error instanceof Problem) || error.status === 401 || error instanceof FallsShort)
    return null;
  const { code, message, status } = error;
  return json<FormReply>({ values, problem: { code, message, fields: error.fields } }, status);
}

function textOf(fields: FormData, name: string): string | undefined {
  const value = fields.get(name);
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** A script may leave the intent out, and send only the field that shares its name. */
function impliedIntent(fields: FormData, submissions: Map<string, Submission>): string {
  return [...submissions.keys()].find((name) => name !== "" && fields.has(name)) ?? "";
}
