/** A point in a bank's chain, as it is kept outside the database. */
export interface KeptSeal {
  bankId: string;
  day: string;
  position: string;
  hash: string;
}

const MARK = "counterfoil-seal:";
const SEAL = /^1:([\da-f-]{36}):(\d{4}-\d\d-\d\d):(\d{1,18}):([\da-f]{64})/;

export function writeSeal({ bankId, day, position, hash }: KeptSeal): string {
  return `${MARK}1:${bankId}:${day}:${position}:${hash}`;
}

/**
 * Finds every seal in a file, a saved mail or what was pasted, however its lines were wrapped,
 * quoted or encoded. `damaged` counts those that begin as a seal and do not go on as one.
 */
export function readSeals(text: string): { seals: KeptSeal[]; damaged: number } {
  // A seal is ASCII, so dropping the zero bytes is all that UTF-16 needs.
  const joined = text.replace(/=\0*\r?\0*\n|[\s\0>]/g, "").toLowerCase();
  const found = joined
    .split(MARK)
    .slice(1)
    .map((rest) => SEAL.exec(rest));
  const seals = found.flatMap((match) => {
    const [, bankId = "", day = "", position = "", hash = ""] = match ?? [];
    return match ? { bankId, day, position: String(BigInt(position)), hash } : [];
  });
  return {
    seals: [...new Map(seals.map((seal) => [writeSeal(seal), seal])).values()],
    damaged: found.length - seals.length,
  };
}

/** Why a text cannot be checked against, or null if it can. */
export function whyUnreadable({ seals, damaged }: ReturnType<typeof readSeals>): string | null {
  if (damaged > 0)
    return "A seal in it is cut off or damaged. A whole one ends in 64 letters and digits.";
  return seals.length === 0 ? `It holds no seal. One begins with “${MARK}”.` : null;
}
