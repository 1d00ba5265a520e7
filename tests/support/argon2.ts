import { createRequire } from "node:module";

// Vitest hands the product this module for the library, so the library has to be required.
const argon2 = createRequire(import.meta.url)("@node-rs/argon2");

const answers = new Map();
let settingUp = 0;

/**
 * For making the people that a test needs, who all choose one password. While `work` runs, Argon2 is
 * asked each question once. Its answers are the real ones, and at any other time it does all its work.
 */
export async function withRememberedHashes(work) {
  settingUp++;
  try {
    return await work();
  } finally {
    settingUp--;
  }
}

function ask(name, question) {
  if (settingUp === 0) return argon2[name](...question);
  const key = JSON.stringify([name, question]);
  if (!answers.has(key)) answers.set(key, argon2[name](...question));
  return answers.get(key);
}

export const hash = (...question) => ask("hash", question);
export const verify = (...question) => ask("verify", question);
