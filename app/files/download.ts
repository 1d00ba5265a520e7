/** A file that is made while it is sent, so that its size costs no memory. */
export interface Download {
  fileName: string;
  contentType: string;
  body: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;
}

/** Makes a file from an operation's results. `batches` starts with `first`. */
export type FileWriter<Result> = (
  first: Result,
  batches: AsyncIterable<Result> | Iterable<Result>,
) => Download;
