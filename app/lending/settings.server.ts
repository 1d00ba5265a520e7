import { z } from "zod";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { conventionOf } from "~/accounts/loans/quote.server";
import { inMillionths, MILLIONTHS } from "~/interest/arithmetic";
import { aprConvention } from "~/interest/loans/loan-fields";
import { plainRate, rate } from "~/values/rate";
import { wholeNumber } from "~/values/whole-number";
import { type Band, bandsOf } from "./arrears/provisions.server";
import { BAND_ROWS } from "./band-rows";

const days = wholeNumber("days", 0, 3650).optional();
const percent = rate
  .refine((typed) => inMillionths(typed) <= MILLIONTHS, "A provision is at most 100 percent.")
  .optional();

export const viewLendingSettings = operation({
  name: "bank.set-lending.form",
  permission: "bank.set-lending",
  reads: true,
  input: z.object({}),
  run: async ({ db, bank }) => ({ apr: conventionOf(bank), bands: await bandsOf(db) }),
});

export const setLendingSettings = operation({
  name: "bank.set-lending",
  input: z.object({
    apr: aprConvention,
    ...{ days1: days, days2: days, days3: days, days4: days, days5: days, days6: days },
    ...{ percent1: percent, percent2: percent, percent3: percent },
    ...{ percent4: percent, percent5: percent, percent6: percent },
  }),
  async run({ db, input, audit }): Promise<void> {
    const bands: Band[] = [];
    for (const row of BAND_ROWS) {
      const [fromDays, share] = [input[`days${row}`], input[`percent${row}`]];
      if (fromDays === undefined && !share) continue;
      if (fromDays === undefined || !share)
        throw new Refusal(
          "half-a-band",
          "A band needs both its days and a percentage.",
          `${share ? "days" : "percent"}${row}`,
        );
      if (fromDays <= (bands.at(-1)?.fromDays ?? -1))
        throw new Refusal(
          "bands-overlap",
          "Each band must start after the one before it.",
          `days${row}`,
        );
      bands.push({ fromDays, percent: plainRate(share) });
    }
    await db
      .updateTable("banks")
      .set({ aprConvention: input.apr, provisionBands: JSON.stringify(bands) })
      .execute();
    audit({
      apr: input.apr,
      bands: bands.map((band) => `${band.percent}% from ${band.fromDays} days`),
    });
  },
});
