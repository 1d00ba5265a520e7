import { z } from "zod";
import { accountNumber, withoutSeparators } from "~/values/account-number";
import { plainDigits } from "~/values/digits";

const A_CODE = "A code has up to ten letters, digits or points, such as 6100.";

/** Shorter than an account number, so that a journal's line can name either. */
export const chartCode = z
  .string({ error: A_CODE })
  .overwrite((typed) => plainDigits(typed).toUpperCase())
  .regex(/^[\dA-Z][\dA-Z.]{0,9}$/, A_CODE);

/** A customer's account number, or else a code of the chart. */
export const numberOrCode = z
  .string({ error: "Enter an account's number." })
  .transform((typed, context): string | { code: string } => {
    const isNumber = /^\d{11,}$/.test(withoutSeparators(typed));
    const { data, error } = (isNumber ? accountNumber : chartCode).safeParse(typed);
    if (data) return isNumber ? data : { code: data };
    context.addIssue({ code: "custom", message: error?.issues[0]?.message ?? "" });
    return z.NEVER;
  });
