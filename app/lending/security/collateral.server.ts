import { createHash } from "node:crypto";
import { sql } from "kysely";
import { z } from "zod";
import { NotFound, Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { exempt, ref } from "~/access/references/declare";
import { findAccount, headingOf } from "~/accounts/accounts.server";
import { findLoan } from "~/accounts/loans/terms.server";
import { DOCUMENT_BYTES, documentTooLarge, recognise, safeFileName } from "~/files/recognise";
import { maskedName } from "~/payments/masked-name";
import { businessDate } from "~/values/business-date";
import { money, toDecimal } from "~/values/money";
import { paragraph } from "~/values/text";
import { toMinor, typedAmount } from "~/values/typed-amount";
import { selectSecurities } from "./securities.server";

const SECURES = { permission: "loan.secure" } as const;
const MOST_NOTES = 50;

export const viewSecurity = operation({
  ...SECURES,
  name: "loan.view-security",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  async run({ db, input: { accountId }, bank, offer, scope }) {
    const securities = await selectSecurities(db)
      .select(
        sql<boolean>`exists (select from accounts where id = account_id
          and ${scope({ branch: "accounts.branchId", account: "accounts.id" }, "account.view")})`.as(
          "isInReach",
        ),
      )
      .where("loanId", "=", accountId)
      .limit(100)
      .execute();
    const collateral = await db
      .selectFrom("collateral")
      .select(["id", "note", "valueMinor", "fileName", "addedOn"])
      .select(sql<string | null>`(select name from logins where id = added_by)`.as("addedBy"))
      .where("accountId", "=", accountId)
      .orderBy("position", "desc")
      .execute();
    return {
      account: headingOf(await findAccount(db, accountId)),
      bank: { currency: bank.currency, locale: bank.locale },
      securities: securities.map(({ id, isOwn, status, number, isInReach, ...rest }) => ({
        ...{ id, isOwn, status, number },
        accountId: isInReach ? rest.accountId : null,
        holder: isInReach ? rest.holder : maskedName(rest.holder),
        amount: money(rest.amountMinor, bank),
        held: money(rest.heldMinor, bank),
      })),
      collateral: collateral.map(({ valueMinor, ...item }) => ({
        ...item,
        value: valueMinor ? money(valueMinor, bank) : null,
      })),
      offers: { secure: offer("loan.secure", "serve"), use: offer("loan.use-security", "serve") },
    };
  },
});

/** Notes are only added, so one that no longer holds is followed by another that says so. */
export const noteCollateral = operation({
  ...SECURES,
  name: "loan.note-collateral",
  input: z.object({
    accountId: ref("account"),
    note: paragraph(2000, "Say what the collateral is."),
    value: typedAmount.optional(),
    file: z.file({ error: "Choose a file." }).optional(),
  }),
  activity: "serve",
  async run({
    db,
    now,
    input: { accountId, note, value, file },
    bank,
    caller,
    audit,
  }): Promise<void> {
    await findLoan(db, await findAccount(db, accountId));
    const notes = await db
      .selectFrom("collateral")
      .select("id")
      .where("accountId", "=", accountId)
      .execute();
    if (notes.length >= MOST_NOTES)
      throw new Refusal("too-many-notes", `A loan has at most ${MOST_NOTES} notes on collateral.`);
    if (file && file.size > DOCUMENT_BYTES) throw documentTooLarge();
    // A browser sends a nameless file for a field that was left empty.
    const content = file?.name ? Buffer.from(await file.arrayBuffer()) : null;
    const kind = content && recognise(content);
    const fileName = file && kind && safeFileName(file.name, kind);
    const valueMinor = value && toMinor(value, bank, { field: "value" });
    await db
      .insertInto("collateral")
      .values({
        ...{ bankId: bank.id, accountId, note, valueMinor, fileName, content },
        contentType: kind?.contentType,
        addedBy: caller.id,
        addedOn: businessDate(bank, now),
      })
      .execute();
    audit({
      note,
      fileName,
      value: valueMinor ? toDecimal(valueMinor, bank.decimals) : null,
      contentHash: content && createHash("sha256").update(content).digest("hex"),
    });
  },
});

export const downloadCollateral = operation({
  ...SECURES,
  name: "loan.download-collateral",
  reads: true,
  input: z.object({
    accountId: ref("account"),
    noteId: exempt(z.string(), "It is looked for only among this account's."),
  }),
  run: ({ db, input }) =>
    db
      .selectFrom("collateral")
      .select(["fileName", "contentType", "content"])
      .where("accountId", "=", input.accountId)
      .where(sql`id::text`, "=", input.noteId)
      .where("content", "is not", null)
      .$castTo<{ fileName: string; contentType: string; content: Buffer }>()
      .executeTakeFirstOrThrow(() => new NotFound()),
});
