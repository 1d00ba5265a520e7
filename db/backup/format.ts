import { z } from "zod";

/*
 * A backup is gzipped UTF-8 text, in sections: the title, the manifest, each table's rows, and the
 * seal. See docs/operations.md.
 */

/** A form feed. COPY and JSON both escape it, so it cannot occur within a section. */
export const SECTION_END = "\f";

export const TITLE = "Counterfoil backup, format ";
export const FORMAT = 1;

export const manifestSchema = z.object({
  program: z.string(),
  takenAt: z.string(),
  keyFingerprint: z.string(),
  migrations: z.array(z.string()).min(1),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), lastValue: z.string() })),
});
export type Manifest = z.output<typeof manifestSchema>;

/** The digest of all that comes before it, and that digest signed with the secret key. */
export const sealSchema = z.object({ sha256: z.string(), signature: z.string() });
export type Seal = z.output<typeof sealSchema>;

/** A digest keyed by the secret key, from which the key cannot be learnt. */
export type Sign = (text: string) => string;

export const keyFingerprint = (sign: Sign): string => sign("backup key fingerprint");
export const signatureOf = (sha256: string, sign: Sign): string => sign(`backup ${sha256}`);
