import { hash, verify } from "@node-rs/argon2";
import { z } from "zod";
import { newToken } from "~/access/caller/vault.server";
import { Refusal } from "~/access/model/problems";
import { scorePassword } from "./password-score.server";

const SHORTEST = 12;
const LONGEST = 512;
// Argon2id is the library's default. These are OWASP's least costs for it.
const COSTS = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
// A score of 3 stands for at least 10^8 guesses.
const LEAST_SCORE = 3;

const newPassword = z
  .string({ error: "Choose a password." })
  .refine((typed) => [...typed].length >= SHORTEST, `Use at least ${SHORTEST} characters.`)
  .refine((typed) => [...typed].length <= LONGEST, `Use at most ${LONGEST} characters.`);

export const repeatedPassword = z
  .object({
    password: newPassword,
    confirmPassword: z.string({ error: "Type the password again." }),
  })
  .refine(({ password, confirmPassword }) => password === confirmPassword, {
    path: ["confirmPassword"],
    message: "The two passwords differ.",
  });

/** Hashes a chosen password, unless it is guessable in itself or from what is known of the person. */
export async function hashNewPassword(password: string, knownFacts: string[]): Promise<string> {
  const clues = [...knownFacts, "counterfoil"].flatMap((fact) => [fact, ...fact.split(/[\s@.]+/)]);
  if ((await scorePassword(password, clues)) < LEAST_SCORE) {
    throw new Refusal(
      "guessable-password",
      "This password would be easy to guess. Try a few words that have nothing to do with each other.",
      "password",
    );
  }
  return hash(password, COSTS);
}

let decoy: Promise<string> | undefined;

/** Does the same work where there is no hash, so that timing does not reveal who has a login. */
export async function isRightPassword(
  stored: string | null | undefined,
  password: string,
): Promise<boolean> {
  decoy ??= hash(newToken(), COSTS);
  return verify(stored ?? (await decoy), password);
}
