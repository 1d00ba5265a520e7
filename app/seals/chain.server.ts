import { createHash } from "node:crypto";
import type { Vault } from "~/access/model/runtime";

/** Each link is the SHA-256 of the one before it and its own record's digest. The first follows nothing. */
export function nextHash(previous: Buffer, digest: Buffer): Buffer {
  return createHash("sha256").update(previous).update(digest).digest();
}

/** How far a chain has got. */
export interface Head {
  bankId: string;
  position: bigint;
  hash: string;
  earlierLeft: bigint;
  beganAt: Date | null;
  signature: string | null;
}

export function signHead(
  vault: Vault,
  { bankId, position, hash, earlierLeft, beganAt }: Head,
): string {
  return vault.blind(
    `seal head ${bankId} ${position} ${hash} ${earlierLeft} ${beganAt?.getTime()}`,
  );
}

/** A chain that has not begun has nothing to sign. */
export function isSound(vault: Vault, head: Head): boolean {
  return head.signature === null
    ? head.position === 0n && head.hash === "" && head.beganAt === null
    : head.signature === signHead(vault, head);
}

export function signDailySeal(
  vault: Vault,
  { bankId, day, position, hash }: { bankId: string; day: string; position: bigint; hash: string },
): string {
  return vault.blind(`daily seal ${bankId} ${day} ${position} ${hash}`);
}
