import { z } from "zod";

const uuid = z.uuid();

export function isUuid(text: string): boolean {
  return uuid.safeParse(text).success;
}
