import { z } from "zod";
import { Forbidden, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { VAULT } from "~/ledger/cash.server";
import { postByBank } from "~/ledger/post.server";
import { businessDate } from "~/values/business-date";
import { AMOUNT_LIMIT_MINOR, formatMinor, toDecimal } from "~/values/money";
import { paragraph } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { countWithin } from "~/values/whole-number";
import { denominationsOf, MOST_DENOMINATIONS } from "./denominations";
import { type Counted, findTill, refuseIfClosed, refuseUnlessOwn, tillEntry } from "./tills.server";

const PIECES = "Enter how many there are, as a whole number.";
const pieces = countWithin(0, 1_000_000, PIECES).optional();
const countFields: Record<`count${number}`, typeof pieces> = Object.fromEntries(
  Array.from({ length: MOST_DENOMINATIONS }, (_, index) => [`count${index + 1}`, pieces]),
);

/** The review shows the count alone. Whoever counts learns of a difference only once it is booked. */
export const closeTill = operation({
  name: "till.close",
  permission: "till.use",
  input: z.object({ tillId: ref("till"), other: typedAmount.optional(), ...countFields }),
  idempotent: true,
  async run(context): Promise<{ tillId: string }> {
    const { db, now, input, bank, caller, offer, audit, review } = context;
    const till = await findTill(db, input.tillId);
    if (!offer("till.oversee")) refuseUnlessOwn(context, till);
    refuseIfClosed(till);

    const otherMinor = input.other
      ? toMinor(input.other, bank, { field: "other", allowZero: true })
      : 0n;
    const counted: Counted[] = [
      ...denominationsOf(bank).map((value, index) => ({
        valueMinor: String(value),
        pieces: Number(Reflect.get(input, `count${index + 1}`) ?? 0),
      })),
      { valueMinor: String(otherMinor), pieces: null },
    ].filter((row) => row.pieces !== 0 && row.valueMinor !== "0");
    const countedMinor = counted.reduce(
      (sum, row) => sum + BigInt(row.valueMinor) * BigInt(row.pieces ?? 1),
      0n,
    );
    if (countedMinor >= AMOUNT_LIMIT_MINOR)
      throw new Refusal("invalid-amount", "That is more than a till can hold.", "other");
    review({
      title: "Close this till?",
      facts: counted.map((row) => {
        const value = formatMinor(BigInt(row.valueMinor), bank);
        return row.pieces ? [value, `× ${row.pieces}`] : ["Other", value];
      }),
      figure: ["Counted, and going to the vault", formatMinor(countedMinor, bank)],
      warnings: ["It cannot be counted again. Any difference is booked, and a manager signs it."],
      confirmLabel: "Close till",
    });

    const differenceMinor = countedMinor - till.balanceMinor;
    const entries = [
      tillEntry(
        till,
        "over-and-short",
        differenceMinor,
        differenceMinor < 0n ? "Cash short" : "Cash over",
      ),
      tillEntry(till, VAULT.book, -countedMinor, "Counted, and returned to the vault"),
    ];
    // A count is a fact, and cannot wait for approval. Its second person is whoever signs the difference.
    await postByBank(
      context,
      entries.filter(({ lines }) => lines[0]?.amountMinor),
      caller.id,
    );
    await db
      .updateTable("tills")
      .set({
        closedAt: now,
        closedOn: businessDate(bank, now),
        countedBy: caller.id,
        counted: JSON.stringify(counted),
        countedMinor,
        differenceMinor,
      })
      .where("id", "=", till.id)
      .execute();
    audit({
      teller: till.teller,
      counted: toDecimal(countedMinor, bank.decimals),
      difference: toDecimal(differenceMinor, bank.decimals),
    });
    return { tillId: till.id };
  },
});

export const signTill = operation({
  name: "till.sign",
  permission: "till.oversee",
  input: z.object({ tillId: ref("till"), note: paragraph(500, "Say what was found.") }),
  async run({ db, input, bank, caller, audit }): Promise<void> {
    const till = await findTill(db, input.tillId);
    if (!till.differenceMinor || till.signer)
      throw new Refusal("nothing-to-sign", "This till has no difference that waits to be signed.");
    if ([till.tellerId, till.countedBy].includes(caller.id))
      throw new Forbidden(
        "own-till",
        "You kept or counted this till, so somebody else must sign it.",
      );
    await db
      .updateTable("tills")
      .set({ signedBy: caller.id, signedNote: input.note })
      .where("id", "=", till.id)
      .execute();
    audit({
      teller: till.teller,
      difference: toDecimal(till.differenceMinor, bank.decimals),
      note: input.note,
    });
  },
});
