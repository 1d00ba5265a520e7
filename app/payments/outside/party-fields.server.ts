import {
  getCountrySpecifications,
  isValidBIC,
  ValidationErrorsIBAN,
  validateIBAN,
} from "ibantools";
import { z } from "zod";
import { InvalidInput } from "~/access/model/problems";
import type { Review } from "~/access/model/review";
import { withoutSeparators } from "~/values/account-number";
import { nameOf } from "~/values/text";
import { type AccountElsewhere, describeElsewhere, type Party } from "./party";

const COUNTRIES = getCountrySpecifications();

const code = (missing: string): z.ZodString =>
  z.string({ error: missing }).overwrite((typed) => withoutSeparators(typed).toUpperCase());

function faultInIban(iban: string): string | null {
  const { valid, errorCodes } = validateIBAN(iban);
  const length = COUNTRIES[iban.slice(0, 2)]?.chars;
  if (valid) return null;
  if (!length) return "An IBAN starts with the two letters of a country that has them, such as DE.";
  if (iban.length !== length)
    return `An IBAN that starts with ${iban.slice(0, 2)} has ${length} characters, and this has ${iban.length}.`;
  return errorCodes.includes(ValidationErrorsIBAN.WrongBBANFormat)
    ? "This IBAN has a letter where its country has a digit, or the other way round."
    : "The check digits do not match, so this IBAN probably has a typing slip.";
}

const iban = code("Enter an IBAN.")
  .overwrite((typed) => typed.replace(/^IBAN:?/, ""))
  .superRefine((typed, context) => {
    const message = faultInIban(typed);
    if (message) context.addIssue({ code: "custom", message });
  });

export const country = code("Enter a country's two letters.").refine(
  (typed) => Object.hasOwn(COUNTRIES, typed),
  "Enter the country's two letters, such as DE.",
);
export const town = nameOf(60, "Enter a town.");

export const accountElsewhereFields = {
  iban: iban.optional(),
  accountNumber: code("Enter an account number.")
    .regex(/^[0-9A-Z./]{1,34}$/, "An account number has up to 34 letters and digits.")
    .optional()
    .describe("Where the account has no IBAN. It then needs a bank code or a BIC."),
  bic: code("Enter a BIC.")
    .refine(isValidBIC, "A BIC has 8 or 11 letters and digits, such as DEUTDEFF.")
    .optional(),
  bankCode: code("Enter a bank code.")
    .regex(/^[0-9A-Z]{1,35}$/, "A bank code has letters and digits only.")
    .optional(),
};

export const partyFields = z.object({
  name: nameOf(120, "Enter the payee's name."),
  ...accountElsewhereFields,
  town: town.optional(),
  country: country.optional(),
});

type Typed<Fields> = { [Field in keyof Fields]?: string | null | undefined };

/** The ninth digit of a United States routing number makes its digits, weighted 3, 7 and 1, add up to a multiple of ten. */
export const isRoutingNumber = (digits: string): boolean =>
  /^\d{9}$/.test(digits) &&
  [...digits].reduce((sum, digit, at) => sum + Number(digit) * ([3, 7, 1][at % 3] ?? 0), 0) % 10 ===
    0;

/** What the fields must say together. */
export function accountElsewhereOf(
  typed: Typed<AccountElsewhere & Pick<Party, "country">>,
): AccountElsewhere {
  const { iban: international = null, accountNumber = null, bic = null, bankCode = null } = typed;
  if (!international && !accountNumber)
    throw new InvalidInput({
      iban: "Enter an IBAN, or else an account number and its bank's code.",
    });
  if (international && accountNumber)
    throw new InvalidInput({ accountNumber: "Enter either an IBAN or an account number." });
  if (
    accountNumber &&
    /^[A-Z]{2}\d\d/.test(accountNumber) &&
    COUNTRIES[accountNumber.slice(0, 2)]?.chars === accountNumber.length
  )
    throw new InvalidInput({
      accountNumber: "This looks like an IBAN. Enter it as one, so that it is checked.",
    });
  if (accountNumber && !bic && !bankCode)
    throw new InvalidInput({ bankCode: "An account number needs its bank's code, or a BIC." });
  if (accountNumber && bankCode && typed.country === "US" && !isRoutingNumber(bankCode))
    throw new InvalidInput({
      bankCode:
        "A routing number has nine digits, of which the last checks the rest. This one probably has a typing slip.",
    });
  return { iban: international, accountNumber, bic, bankCode: international ? null : bankCode };
}

export function partyOf(typed: Typed<Party> & { name: string }): Party {
  const account = accountElsewhereOf(typed);
  const inCountry = typed.country ?? (typed.town ? (account.iban?.slice(0, 2) ?? null) : null);
  if (typed.town && !inCountry) throw new InvalidInput({ country: "A town needs its country." });
  return { name: typed.name, ...account, town: typed.town ?? null, country: inCountry };
}

export function partyFacts(party: Party): Review["facts"] {
  const place = [party.town, party.country].filter(Boolean).join(", ");
  const more: Review["facts"] = [
    ["Their bank", party.bic ?? ""],
    ["Place", place],
  ];
  return [
    ["To", party.name],
    ["Their account", describeElsewhere(party)],
    ...more.filter(([, value]) => value),
  ];
}
