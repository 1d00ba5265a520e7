import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { mention, ref } from "~/access/references/declare";
import { branchChoices } from "~/banks/branches/branches.server";
import { beginUsing } from "~/banks/features.server";
import { tellOwners } from "~/banks/owners.server";
import { chartOf } from "~/ledger/chart.server";
import { describeElsewhere } from "~/payments/outside/party";
import {
  accountElsewhereFields,
  accountElsewhereOf,
  country,
  town,
} from "~/payments/outside/party-fields.server";
import { money, toDecimal } from "~/values/money";
import { nameOf } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import type { Database } from "~db/connection";
import { takeTurns } from "~db/locks";
import { FILE_FORMATS } from "~db/vocabulary";

const MANAGES = { permission: "correspondent.manage" } as const;
const MOST_CORRESPONDENTS = 20;
const FIRST_CODE = 1101;

export type Correspondent = Awaited<ReturnType<typeof correspondentsOf>>[number];

/** The oldest first, each with the closing balance of its last statement. */
export function correspondentsOf(db: Database) {
  const last = (column: string) =>
    sql`(select ${sql.ref(column)} from bank_statements where correspondent_id = correspondents.id order by position desc limit 1)`;
  return db
    .selectFrom("correspondents")
    .select([
      "id",
      "name",
      "iban",
      "accountNumber",
      "bic",
      "bankCode",
      "format",
      "book",
      "branchId",
      "csvAnswers",
    ])
    .select([
      last("closingMinor").$castTo<bigint | null>().as("closingMinor"),
      last("closedOn").$castTo<string | null>().as("closedOn"),
    ])
    .orderBy("createdAt")
    .orderBy("name")
    .execute();
}

/** The one that is named, or else the only one. */
export async function chosenCorrespondent(
  db: Database,
  id: string | null | undefined,
): Promise<Correspondent> {
  const [chosen, another] = (await correspondentsOf(db)).filter((one) => one.id === (id ?? one.id));
  if (!chosen)
    throw new Refusal(
      "no-correspondent",
      "An owner must first record the bank's account at another bank.",
    );
  if (another)
    throw new Refusal(
      "which-correspondent",
      "Choose one of the bank's accounts.",
      "correspondentId",
    );
  return chosen;
}

export function settingsOf(db: Database) {
  return db
    .selectFrom("banks")
    .select(["town", "country", "outsideDailyMinor"])
    .executeTakeFirstOrThrow();
}

export const listCorrespondents = operation({
  name: "correspondent.list",
  permission: "payment.view",
  reads: true,
  input: z.object({}),
  async run({ db, bank, offer }) {
    const [chart, { outsideDailyMinor, ...place }] = [await chartOf(db), await settingsOf(db)];
    const {
      rows: [counts],
    } = await sql<Record<"waiting" | "filed" | "unmatched", number>>`
      select (select count(*)::int from outside_payments where status = 'waiting') as waiting,
        (select count(*)::int from outside_payments where status = 'filed') as filed,
        (select count(*)::int from statement_items where open_minor <> 0) as unmatched`.execute(db);
    return {
      ...{ waiting: 0, filed: 0, unmatched: 0, ...counts, ...place },
      currency: bank.currency,
      locale: bank.locale,
      dailyCap: outsideDailyMinor === null ? null : money(outsideDailyMinor, bank),
      correspondents: (await correspondentsOf(db)).map(
        ({ book, closingMinor, csvAnswers, ...one }) => {
          const own = chart.find((account) => account.book === book);
          return {
            ...one,
            chartAccountId: own?.id ?? "",
            code: own?.code ?? "",
            closing: closingMinor === null ? null : money(closingMinor, bank),
          };
        },
      ),
      mayManage: offer("correspondent.manage") !== null,
    };
  },
});

export const viewCorrespondentForm = operation({
  ...MANAGES,
  name: "correspondent.add.form",
  reads: true,
  input: z.object({ correspondentId: ref("correspondent").optional() }),
  async run(context) {
    const { db, input } = context;
    const found = input.correspondentId
      ? await chosenCorrespondent(db, input.correspondentId)
      : null;
    const { outsideDailyMinor, ...place } = await settingsOf(db);
    return {
      ...place,
      branches: await branchChoices(context),
      correspondent: found && { ...found, closingMinor: undefined },
    };
  },
});

const details = {
  name: nameOf(60, "Enter the other bank's name."),
  format: z.enum(FILE_FORMATS, { error: "Choose a format." }).default("pain.001.001.09"),
  town: town.optional().describe("Our own bank's."),
  country: country.optional().describe("Our own bank's."),
};

/** Payment files carry our own town and country. */
async function keepPlace(
  { db }: BankContext,
  typed: { town?: string | undefined; country?: string | undefined },
): Promise<string> {
  const before = await settingsOf(db);
  const place = { town: typed.town ?? before.town, country: typed.country ?? before.country };
  if (!place.town) throw new Refusal("no-town", "Enter your own bank's town.", "town");
  if (!place.country) throw new Refusal("no-country", "Enter your own bank's country.", "country");
  await db.updateTable("banks").set(place).execute();
  return place.country;
}

export const addCorrespondent = operation({
  ...MANAGES,
  name: "correspondent.add",
  input: z.object({
    ...details,
    ...accountElsewhereFields,
    branchId: mention("branch").optional(),
  }),
  async run(context): Promise<{ correspondentId: string }> {
    const { db, now, bank, site, caller, input, audit } = context;
    await takeTurns(db, `chart of ${bank.id}`);
    const account = accountElsewhereOf({ ...input, country: await keepPlace(context, input) });
    const others = await correspondentsOf(db);
    if (
      others.some(
        (one) => (one.iban ?? one.accountNumber) === (account.iban ?? account.accountNumber),
      )
    )
      throw new Refusal(
        "already-recorded",
        "This account has been recorded already.",
        account.iban ? "iban" : "accountNumber",
      );
    if (others.length >= MOST_CORRESPONDENTS)
      throw new Refusal(
        "too-many-correspondents",
        `A bank has at most ${MOST_CORRESPONDENTS} accounts elsewhere.`,
      );
    const branchId =
      input.branchId ??
      (
        await db
          .selectFrom("branches")
          .select("id")
          .orderBy("createdAt")
          .orderBy("nameKey")
          .executeTakeFirst()
      )?.id;
    if (!branchId)
      throw new Refusal(
        "no-branch",
        "Create a branch first, in whose books this account will stand.",
      );

    const [id, taken] = [randomUUID(), (await chartOf(db)).map((one) => one.code)];
    let code = FIRST_CODE;
    while (taken.includes(String(code))) code++;
    const [book, { name, format }] = [`correspondent:${id}`, input];
    await db
      .insertInto("chartAccounts")
      .values({ bankId: bank.id, book, code: String(code), name, class: "asset" })
      .execute();
    await db
      .insertInto("correspondents")
      .values({ ...account, id, bankId: bank.id, branchId, book, name, format, createdAt: now })
      .execute();
    await beginUsing(context, "other-banks");
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "An account at another bank has been recorded",
      what: `${caller.name} has recorded ${describeElsewhere(account)} at ${name} as the bank's own.${others.length === 0 ? " Customers are now told to pay into it, and can pay to other banks." : ""}`,
      link: { label: "See it", url: `${site.publicUrl}/correspondents` },
    });
    audit.created("correspondent", id);
    audit({ name, account: describeElsewhere(account), code: String(code) });
    return { correspondentId: id };
  },
});

/** Its number stays, since statements and files have been made under it. */
export const editCorrespondent = operation({
  ...MANAGES,
  name: "correspondent.edit",
  input: z.object({
    correspondentId: ref("correspondent"),
    ...details,
    bic: accountElsewhereFields.bic,
    bankCode: accountElsewhereFields.bankCode,
  }),
  async run(context): Promise<{ correspondentId: string }> {
    const { db, input, audit } = context;
    const { id, iban, accountNumber } = await chosenCorrespondent(db, input.correspondentId);
    const { bic, bankCode } = accountElsewhereOf({
      ...input,
      iban,
      accountNumber,
      country: await keepPlace(context, input),
    });
    const after = { name: input.name, format: input.format, bic, bankCode };
    await db.updateTable("correspondents").set(after).where("id", "=", id).execute();
    audit({ after });
    return { correspondentId: id };
  },
});

export const setDailyCap = operation({
  ...MANAGES,
  name: "correspondent.set-cap",
  input: z.object({ amount: typedAmount.optional() }),
  async run({ db, bank, input, audit }): Promise<void> {
    const capMinor = input.amount ? toMinor(input.amount, bank, { allowZero: true }) : null;
    await db.updateTable("banks").set({ outsideDailyMinor: capMinor }).execute();
    audit({ cap: capMinor === null ? null : toDecimal(capMinor, bank.decimals) });
  },
});
