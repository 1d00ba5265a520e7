import { strToU8, Zip, ZipDeflate } from "fflate";

/** The next piece of a file. Pieces of one file come one after another. */
export interface Piece {
  file: string;
  content: string | Uint8Array;
}

/** An archive that is written while it is sent. */
export async function* zipped(pieces: AsyncIterable<Piece>): AsyncGenerator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  let open: ZipDeflate | undefined;
  for await (const { file, content } of pieces) {
    if (open?.filename !== file) {
      open?.push(new Uint8Array(), true);
      open = new ZipDeflate(file, { level: typeof content === "string" ? 6 : 0 });
      archive.add(open);
    }
    open.push(typeof content === "string" ? strToU8(content) : content);
    yield* chunks.splice(0);
  }
  open?.push(new Uint8Array(), true);
  archive.end();
  yield* chunks;
}
