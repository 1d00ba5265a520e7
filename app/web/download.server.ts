import { Readable } from "node:stream";
import { createReadableStreamFromReadable, type LoaderFunctionArgs } from "@remix-run/node";
import contentDisposition from "content-disposition";
import type { Operation } from "~/access/model/operation";
import type { Call, Runtime } from "~/access/model/runtime";
import { perform } from "~/access/pipeline.server";
import { CSV_TYPE } from "~/files/csv.server";
import type { Download, FileWriter } from "~/files/download";
import { throughPipeline } from "./handlers.server";
import { loaderFor } from "./page.server";

/** A loader that streams a file. */
export function download<Result>(
  operation: Operation<Result>,
  write: FileWriter<Result>,
): (args: LoaderFunctionArgs) => Promise<Response> {
  const loader = loaderFor(operation, async (first, { context, request }, call) => {
    const { headers, body } = fileAnswer(operation, write, first, call, context.runtime);
    const isForExcel =
      headers["Content-Type"] === CSV_TYPE && new URL(request.url).searchParams.has("excel");
    const stream = createReadableStreamFromReadable(
      Readable.from(isForExcel ? marked(body) : body, { objectMode: false }),
    );
    return new Response(stream, { headers });
  });

  // Remix would send a file route's failure as bare JSON.
  return throughPipeline([["", operation]], (args: LoaderFunctionArgs) =>
    loader(args).catch((failure: Response) =>
      failure.status < 400 ? failure : args.context.drawFailure(args.request, failure),
    ),
  );
}

/**
 * While a result has a `next`, the operation runs again with that added to its input. So each batch
 * is authorized afresh, and no slow reader holds a transaction.
 */
export function fileAnswer<Result>(
  operation: Operation<Result>,
  write: FileWriter<Result>,
  first: Result,
  call: Call,
  runtime: Runtime,
): { headers: Record<string, string>; body: Download["body"] } {
  // A signed request has spent its nonce on the first batch.
  const key = call.key && { ...call.key, once: undefined };
  async function* batches(): AsyncGenerator<Result> {
    let batch = first;
    yield batch;
    while (Object(batch).next) {
      batch = await perform(
        operation,
        { ...call, key, continues: true, input: { ...Object(call.input), ...Object(batch).next } },
        runtime,
      );
      yield batch;
    }
  }

  const { fileName, contentType, body } = write(first, batches());
  const headers = {
    "Content-Type": contentType,
    "Content-Disposition": contentDisposition(fileName),
  };
  return { headers, body };
}

/** Without a byte-order mark, Excel reads UTF-8 as its own code page. */
async function* marked(body: Download["body"]): AsyncGenerator<string | Uint8Array> {
  yield "\uFEFF";
  yield* body;
}
