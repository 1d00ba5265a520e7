import { createHash } from "node:crypto";
import { sql } from "kysely";
import { pace } from "~/values/pace.server";
import type { Database } from "~db/connection";

const PART_BYTES = 1024 * 1024;

export async function hashOf(content: Buffer): Promise<string> {
  const hash = createHash("sha256");
  for (let start = 0; start < content.length; start += PART_BYTES) {
    hash.update(content.subarray(start, start + PART_BYTES));
    await pace();
  }
  return hash.digest("hex");
}

/** In parts, since it arrives as hexadecimal, and decoding 50 MiB of that would stall every page. */
export async function storedFile(
  db: Database,
  table: "imports" | "batches" | "statementUploads",
  id: string,
): Promise<Buffer> {
  const parts: Buffer[] = [];
  for (let start = 1; ; start += PART_BYTES) {
    const { part } = await db
      .selectFrom(table)
      .select(
        sql<Buffer | null>`substring(content from ${start}::int for ${PART_BYTES}::int)`.as("part"),
      )
      .where("id", "=", id)
      .executeTakeFirstOrThrow();
    if (part) parts.push(part);
    if (!part || part.length < PART_BYTES) return Buffer.concat(parts);
  }
}
