import { Refusal, TooLarge } from "~/access/model/problems";

export interface BodyLimit {
  bytes: number;
  refusal(): TooLarge;
}

const FORM_LIMIT: BodyLimit = {
  bytes: 256 * 1024,
  refusal: () => new TooLarge("A form", "256 KiB"),
};

/** For a form with a file. Its own fields and boundaries come on top of that. */
export function fileLimit(bytes: number, refusal: () => TooLarge): BodyLimit {
  return { bytes: bytes + 16 * 1024, refusal };
}

/** Reads a request's body, and gives up as soon as it is known to be too large. */
export async function readBody(
  statedLength: unknown,
  parts: AsyncIterable<Uint8Array> | Uint8Array[],
  limit: BodyLimit,
): Promise<Buffer<ArrayBuffer>> {
  if (Number(statedLength) > limit.bytes) throw limit.refusal();

  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const part of parts) {
      size += part.length;
      if (size > limit.bytes) break;
      chunks.push(part);
    }
  } catch {
    // The sender has hung up, which is no fault of ours or of the database's.
    throw new Refusal("cut-off", "The request ended before its body did.");
  }
  if (size > limit.bytes) throw limit.refusal();
  return Buffer.concat(chunks);
}

export async function readForm(request: Request, limit = FORM_LIMIT): Promise<FormData> {
  // Never cancelled: that would cut the connection before a refusal could be sent.
  const parts = request.body?.values({ preventCancel: true }) ?? [];
  const body = await readBody(request.headers.get("Content-Length"), parts, limit);
  if (body.length === 0) return new FormData();

  const headers = { "Content-Type": request.headers.get("Content-Type") ?? "" };
  return new Response(body, { headers }).formData().catch(() => {
    throw new Refusal("unreadable-form", "This was not sent as a form.");
  });
}
