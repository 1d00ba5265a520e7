import { Readable } from "node:stream";
import { createReadableStreamFromReadable, type LoaderFunctionArgs } from "@remix-run/node";
import contentDisposition from "content-disposition";
import type { Operation } from "~/access/operation.server";
import { perform } from "~/access/pipeline.server";
import type { FileWriter } from "~/files/download";
import { throughPipeline } from "./handlers.server";
import { loaderFor } from "./page.server";

/**
 * A loader that streams a file. While a result has a `next`, the operation runs again with that
 * added to its input, so each batch is authorized afresh and no slow reader holds a transaction.
 */
export function download<Result extends object>(
  operation: Operation<Result>,
  write: FileWriter<Result>,
): (args: LoaderFunctionArgs) => Promise<Response> {
  const loader = loaderFor(operation, async (first, { context }, call) => {
    async function* batches(): AsyncGenerator<Result> {
      let batch = first;
      yield batch;
      while ("next" in batch && batch.next) {
        batch = await perform(
          operation,
          { ...call, input: { ...Object(call.input), ...batch.next } },
          context.runtime,
        );
        yield batch;
      }
    }

    const { fileName, contentType, body } = write(first, batches());
    const headers = {
      "Content-Type": contentType,
      "Content-Disposition": contentDisposition(fileName),
    };
    return new Response(
      createReadableStreamFromReadable(Readable.from(body, { objectMode: false })),
      { headers },
    );
  });

  // Remix would send a file route's failure as bare JSON.
  return throughPipeline([operation], (args: LoaderFunctionArgs) =>
    loader(args).catch((failure: Response) =>
      failure.status < 400 ? failure : args.context.drawFailure(args.request, failure),
    ),
  );
}
