import { Refusal, TooLarge } from "~/access/problems";

export interface BodyLimit {
  bytes: number;
  refusal(): TooLarge;
}

const FORM_LIMIT: BodyLimit = {
  bytes: 256 * 1024,
  refusal: () => new TooLarge("A form", "256 KiB"),
};

/** Reads a posted form, and gives up as soon as it is known to be too large. */
export async function readForm(request: Request, limit = FORM_LIMIT): Promise<FormData> {
  if (Number(request.headers.get("Content-Length")) > limit.bytes) throw limit.refusal();

  const chunks: Uint8Array[] = [];
  let size = 0;
  // Never cancelled: that would cut the connection before the refusal could be sent.
  const reader = request.body?.getReader();
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    size += part.value.length;
    if (size > limit.bytes) throw limit.refusal();
    chunks.push(part.value);
  }
  if (size === 0) return new FormData();

  const headers = { "Content-Type": request.headers.get("Content-Type") ?? "" };
  return new Response(Buffer.concat(chunks), { headers }).formData().catch(() => {
    throw new Refusal("unreadable-form", "This was not sent as a form.");
  });
}
