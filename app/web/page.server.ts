import { randomUUID } from "node:crypto";
import { json, type LoaderFunctionArgs, redirect, type TypedResponse } from "@remix-run/node";
import type { Operation } from "~/access/model/operation";
import type { Call } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { callFrom } from "./call.server";
import { takeToast, withCookies } from "./cookies.server";
import { failureResponse } from "./failures.server";
import { throughPipeline } from "./handlers.server";
import { safeReturnTo } from "./return-to";

type Loader<Data> = (args: LoaderFunctionArgs) => Promise<TypedResponse<Data>>;

interface Options<Result> {
  /** Where to go instead of drawing the page. */
  elsewhere?(result: Result, returnTo: string | null): string | false;
  /** The page is drawn with its messages, and answered as bad input. */
  isRefusal?(result: Result): boolean;
}

/** A loader that runs one read on the address's parameters and query. */
export function page<Result extends object>(
  operation: Operation<Result>,
  { elsewhere, isRefusal }: Options<Result> = {},
): Loader<Result & { formKey: string }> {
  return loaderFor(operation, async (result, { request, context }) => {
    const returnTo = new URL(request.url).searchParams.get("returnTo");
    const address = elsewhere?.(result, safeReturnTo(returnTo, context.runtime.site.publicUrl));
    // Each showing of a page has its own idempotency key, which its forms carry.
    return address
      ? redirect(address)
      : json({ ...result, formKey: randomUUID() }, isRefusal?.(result) ? 400 : 200);
  });
}

/** The root's loader, which also hands over the toast that the last form left. */
export function frame<Result extends object>(
  operation: Operation<Result>,
): Loader<Result & { toast: { id: string; message: string } | null }> {
  return loaderFor(operation, async (result, { request, context }) => {
    const { toast, cookies } = await takeToast(request, context.runtime);
    return json(
      { ...result, toast: toast ? { id: randomUUID(), message: toast } : null },
      withCookies(cookies),
    );
  });
}

export function loaderFor<Result, Answer extends Response>(
  operation: Operation<Result>,
  answer: (result: Result, args: LoaderFunctionArgs, call: Call) => Promise<Answer>,
): (args: LoaderFunctionArgs) => Promise<Answer> {
  if (!operation.reads)
    throw new Error(`${operation.name} changes state, so it cannot answer a GET.`);

  return throughPipeline([["", operation]], async (args: LoaderFunctionArgs) => {
    try {
      const call = await callFrom(args, new URL(args.request.url).searchParams);
      return await answer(await perform(operation, call, args.context.runtime), args, call);
    } catch (error) {
      throw await failureResponse(error, args);
    }
  });
}
