import { sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { type Account, findAccount } from "~/accounts/accounts.server";
import { mailHolders } from "~/accounts/mail-holders.server";
import { canLandOn, passageFinder } from "~/accounts/money/by-bank.server";
import { readyAccount } from "~/accounts/money/ready-account.server";
import { nextDueOn } from "~/interest/book-interest.server";
import { rateHistories } from "~/interest/rates.server";
import { heldOn } from "~/ledger/available";
import { postByBank } from "~/ledger/post.server";
import { endingOf } from "~/values/account-number-format";
import { businessDate } from "~/values/business-date";
import { addDays, addMonths, valueOn } from "~/values/calendar";
import { formatDay } from "~/values/format-day";
import { formatRate } from "~/values/format-rate";
import { AMOUNT_LIMIT_MINOR, formatMinor } from "~/values/money";
import { depositMatured } from "~emails/deposit-matured";
import type { DailyTask } from "./daily-task";

/** A fixed deposit follows its holder's choice. Where that cannot be done it stays, and they are told so. */
export const followMaturities: DailyTask = {
  name: "maturities",
  needed: (day) =>
    sql`matures_on <= ${addDays(day, 1)} and not maturity_noticed and status not in ('closed', 'pending-approval')`,
  async run(context, accountIds) {
    const { db, bank } = context;
    const deposits = await db
      .updateTable("accounts")
      .set({ maturityNoticed: true })
      .where("id", "in", accountIds)
      .returning(["id", "balanceMinor", "atMaturity", "maturityAccountId", "releasedAt"])
      .execute();

    const letters = new Map<string, { balance: string; outcome: string | null }>();
    for (const { id, balanceMinor, atMaturity, maturityAccountId, releasedAt } of deposits) {
      const follows = !releasedAt && balanceMinor > 0n ? atMaturity : "stay";
      const outcome =
        follows === "renew"
          ? await renew(context, id)
          : follows === "move" && maturityAccountId
            ? await move(context, id, maturityAccountId)
            : null;
      letters.set(id, { balance: formatMinor(balanceMinor, bank), outcome });
    }
    await mailHolders(context, accountIds, (about, { id }) =>
      depositMatured({ ...about, balance: "", outcome: null, ...letters.get(id) }),
    );
  },
};

async function renew({ db, bank }: JobContext, id: string): Promise<string | null> {
  const account = await findAccount(db, id);
  const { maturesOn: termFrom, termMonths, accountTypeId, interestFrom } = account;
  if (!termFrom || !termMonths) return null;
  const maturesOn = addMonths(termFrom, termMonths);
  const openingRate = valueOn(
    (await rateHistories(db, [accountTypeId])).get(accountTypeId) ?? [],
    termFrom,
    account.openingRate,
  );
  await db
    .updateTable("accounts")
    .set({
      ...{ termFrom, maturesOn, openingRate, maturityNoticed: false },
      interestDueOn: nextDueOn({ ...account, kind: "investment", maturesOn }, interestFrom),
      pastTerms: sql`coalesce(past_terms, '[]') || jsonb_build_object(
        'openingRate', opening_rate::text, 'termFrom', term_from, 'maturesOn', matures_on)`,
    })
    .where("id", "=", id)
    .execute();
  return `As you chose, it has been renewed at ${formatRate(openingRate, bank.locale)} until ${formatDay(maturesOn, bank.locale)}.`;
}

async function move(context: JobContext, id: string, toId: string): Promise<string | null> {
  const { db, bank, now } = context;
  await db.selectFrom("accounts").select("id").where("id", "=", toId).forNoKeyUpdate().execute();
  let [from, to]: [Account, Account] = [await findAccount(db, id), await findAccount(db, toId)];
  if (!from.maturesOn || !(await passageFinder(context))(from, to)) return null;

  // It lands on the day of maturity, unless a posting on a later day has got in first.
  const day = from.maturesOn;
  const isOnTime = canLandOn(day, from) && canLandOn(day, to);
  if (!isOnTime) [from, to] = [await readyAccount(context, id), await readyAccount(context, toId)];
  const amountMinor = from.balanceMinor - heldOn(from, isOnTime ? day : businessDate(bank, now));
  if (amountMinor <= 0n || to.balanceMinor + amountMinor >= AMOUNT_LIMIT_MINOR) return null;

  await postByBank(context, [
    {
      kind: "maturity",
      date: isOnTime ? day : undefined,
      lines: [
        {
          book: "customer",
          accountId: id,
          amountMinor: -amountMinor,
          description: `Matured, to account ending ${endingOf(to.number)}`,
        },
        {
          book: "customer",
          accountId: toId,
          amountMinor,
          description: `Matured deposit ending ${endingOf(from.number)}`,
        },
      ],
    },
  ]);
  return `As you chose, ${formatMinor(amountMinor, bank)} has been moved to your account ending in ${endingOf(to.number)}.`;
}
