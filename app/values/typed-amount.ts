import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { plainDigits } from "./digits";
import { AMOUNT_LIMIT_MINOR, type Denomination, formatMinor } from "./money";

const MISSING = "Enter an amount.";
const NOT_A_NUMBER = "Enter the amount in digits, such as 1250.";

/** For programs, and stricter than a form's amounts: digits, and at most one point. */
export const PLAIN_AMOUNT = /^\d+(\.\d+)?$/;

const MARKED =
  /^(?<before>[^\d.,]*(?:(?<=\p{L})\.)?)\s*(?<digits>[\d.,](?:[\d.,' ]*\d)?)(?<after>\D*)$/u;
const IN_THOUSANDS = /^[1-9]\d{0,2}(_\d{3})+$/;
const IN_LAKHS = /^[1-9]\d?(_\d{2})+_\d{3}$/;

/** An amount whose form is sound. What it is worth depends on the bank's currency and locale. */
export interface TypedAmount {
  /** Currency signs or codes that stood beside the digits. */
  marks: string[];
  whole: string;
  fraction: string;
  /** The separator in "1,234", which could be grouping or a decimal point. */
  doubtful: string | null;
}

/** The part of reading an amount that needs no bank, so that it is reported with the other fields. */
export const typedAmount = z
  .string({ error: MISSING })
  .max(64, NOT_A_NUMBER)
  .transform((typed, context) => {
    const read = readAmount(typed);
    if (typeof read !== "string") return read;
    context.addIssue({ code: "custom", message: read });
    return z.NEVER;
  });

function readAmount(typed: string): TypedAmount | string {
  const plain = westernised(typed);
  if (plain === "") return MISSING;
  if (/[-−–(]/.test(plain)) return "Enter the amount without a minus sign.";
  const { before, digits, after } = MARKED.exec(plain)?.groups ?? {};
  if (!digits || !/\d/.test(digits)) return NOT_A_NUMBER;

  const marks = [before, after].flatMap((mark) => mark?.trim() || []);
  const [, head = digits, point, tail = ""] = /^(.*)([.,])(\d+)$/.exec(digits) ?? [];
  // A separator that comes twice is grouping, wherever it stands.
  const hasFraction = point !== undefined && !head.includes(point);
  const whole = hasFraction ? head : digits;

  const separators = new Set(whole.replace(/\d/g, ""));
  const groups = whole.replace(/\D/g, "_");
  if (
    separators.size > 1 ||
    (separators.size === 1 && !IN_THOUSANDS.test(groups) && !IN_LAKHS.test(groups))
  ) {
    return "The digits are grouped unevenly. Check the separators, or leave them out.";
  }
  return {
    marks,
    whole: whole.replace(/\D/g, ""),
    fraction: hasFraction ? tail : "",
    doubtful: hasFraction && /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits) ? point : null,
  };
}

const westernised = (typed: string): string => plainDigits(typed).replaceAll("’", "'");

interface Options {
  field?: string;
  allowZero?: boolean;
}

/** The amount in minor units, or a refusal beside its field that names the cause. */
export function toMinor(
  typed: TypedAmount,
  denomination: Denomination,
  { field = "amount", allowZero = false }: Options = {},
): bigint {
  const { currency, decimals } = denomination;
  const refuse = (message: string): never => {
    throw new Refusal("invalid-amount", message, field);
  };

  const habits = habitsOf(denomination);
  const foreign = typed.marks.find((mark) => !habits.marks.includes(mark.toUpperCase()));
  if (foreign)
    refuse(
      `This bank works in ${currency}. Enter the amount without “${foreign.replace(/[\p{Cc}\p{Cs}]/gu, "\uFFFD")}”.`,
    );

  const grouped = typed.doubtful !== null && typed.doubtful === habits.group;
  const [whole, fraction] = grouped
    ? [typed.whole + typed.fraction, ""]
    : [typed.whole, typed.fraction];
  if (fraction.length > decimals) {
    refuse(`${currency} has ${decimals || "no"} decimals, and this amount has ${fraction.length}.`);
  }
  if (typed.doubtful && !grouped && typed.doubtful !== habits.point) {
    refuse(
      `“${typed.doubtful}” could mean thousands or decimals here. Use “${habits.point}” for decimals.`,
    );
  }

  const minor = BigInt(whole + fraction.padEnd(decimals, "0"));
  if (minor >= AMOUNT_LIMIT_MINOR) {
    refuse(`An amount is at most ${formatMinor(AMOUNT_LIMIT_MINOR - 1n, denomination)}.`);
  }
  if (minor === 0n && !allowZero) refuse("Enter an amount above zero.");
  return minor;
}

interface Habits {
  marks: string[];
  group: string;
  point: string;
}

const knownHabits = new Map<string, Habits>();

/** How people in this locale write this currency. */
function habitsOf({ currency, locale }: Denomination): Habits {
  const known = knownHabits.get(locale + currency);
  if (known) return known;

  const part = (type: string, currencyDisplay: "symbol" | "narrowSymbol"): string => {
    const format = new Intl.NumberFormat(locale, {
      style: "currency",
      currency,
      currencyDisplay,
      minimumFractionDigits: 2,
    });
    return westernised(
      format.formatToParts(1234567).find((found) => found.type === type)?.value ?? "",
    );
  };
  const signs = [part("currency", "symbol"), part("currency", "narrowSymbol")];
  const habits = {
    marks: [currency, ...signs].map((mark) => mark.toUpperCase()),
    group: part("group", "symbol"),
    point: part("decimal", "symbol"),
  };
  knownHabits.set(locale + currency, habits);
  return habits;
}
