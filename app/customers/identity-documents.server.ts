import { type RawBuilder, sql } from "kysely";
import { z } from "zod";
import { callersBank, type ListContext } from "~/access/model/context";
import { NotFound, Refusal } from "~/access/model/problems";
import { listOperation, operation } from "~/access/operation.server";
import { exempt, ref } from "~/access/references/declare";
import { chosenFile, documentIn } from "~/files/recognise";
import { businessDate } from "~/values/business-date";
import { addDays } from "~/values/calendar";
import { day } from "~/values/day";
import { listQuery, matchingBare } from "~/values/list-query.server";
import type { Database } from "~db/connection";
import { pageOf } from "~db/paging";
import { IDENTITY_DOCUMENT_KINDS } from "~db/vocabulary";
import { findPresentCustomer } from "./customers.server";
import { DOCUMENT_KINDS, EXPIRING_DAYS } from "./document-kinds";

const MOST_DOCUMENTS = 30;

const whichDocument = z.object({
  customerId: ref("customer"),
  documentId: exempt(z.string(), "It is looked for only among this customer's."),
});

const isMeant = ({ customerId, documentId }: z.output<typeof whichDocument>): RawBuilder<boolean> =>
  sql`customer_id = ${customerId} and id::text = ${documentId}`;

export function identityDocumentsOf(db: Database, customerId: string) {
  return db
    .selectFrom("identityDocuments")
    .select(["id", "kind", "expiresOn", "fileName"])
    .where("customerId", "=", customerId)
    .orderBy("addedAt", "desc")
    .execute();
}

export const addIdentityDocument = operation({
  name: "customer.add-document",
  input: z.object({
    customerId: ref("customer"),
    kind: z.enum(IDENTITY_DOCUMENT_KINDS, { error: "Choose what it is." }),
    expiresOn: day.optional(),
    file: chosenFile(),
  }),
  async run({ db, now, bank, caller, audit, input: { file, ...about } }): Promise<void> {
    await findPresentCustomer(db, about.customerId);
    if ((await identityDocumentsOf(db, about.customerId)).length >= MOST_DOCUMENTS)
      throw new Refusal(
        "too-many-documents",
        `A customer has at most ${MOST_DOCUMENTS} documents. A manager can remove old ones.`,
        "file",
      );
    const { id } = await db
      .insertInto("identityDocuments")
      .values({
        ...about,
        ...(await documentIn(file)),
        bankId: bank.id,
        addedBy: caller.id,
        addedAt: now,
      })
      .returning("id")
      .executeTakeFirstOrThrow();
    // The trail outlasts an erasure, so it gets nothing of what the document says.
    audit({ documentId: id, kind: DOCUMENT_KINDS[about.kind] });
  },
});

export const downloadIdentityDocument = operation({
  name: "customer.download-document",
  permission: "document.download",
  reads: true,
  input: whichDocument,
  run: ({ db, input }) =>
    db
      .selectFrom("identityDocuments")
      .select(["fileName", "contentType", "content"])
      .where(isMeant(input))
      .executeTakeFirstOrThrow(() => new NotFound()),
});

export const removeIdentityDocument = operation({
  name: "customer.remove-document",
  input: whichDocument,
  async run({ db, audit, review, input }): Promise<void> {
    const { id, kind, fileName } = await db
      .deleteFrom("identityDocuments")
      .where(isMeant(input))
      .returning(["id", "kind", "fileName"])
      .executeTakeFirstOrThrow(() => new NotFound());
    review({
      title: "Remove this document?",
      facts: [[DOCUMENT_KINDS[kind], fileName]],
      warnings: ["The file is deleted for good."],
      confirmLabel: "Remove document",
      destructive: true,
    });
    audit({ documentId: id, kind: DOCUMENT_KINDS[kind] });
  },
});

/** On `identity_documents`: it ends soon or has ended, no later one of its kind is on file, and its owner still banks here. */
export function isExpiring(
  context: ListContext,
  inScope: RawBuilder<boolean>,
): RawBuilder<boolean> {
  const today = businessDate(callersBank(context), context.now);
  return sql`identity_documents.expires_on <= ${addDays(today, EXPIRING_DAYS)}
    and not exists (
      select from identity_documents later
      where later.customer_id = identity_documents.customer_id and later.kind = identity_documents.kind
        and coalesce(later.expires_on > identity_documents.expires_on, true))
    and (select true from account_people p join accounts on accounts.id = p.account_id
      where p.customer_id = identity_documents.customer_id and status <> 'closed' and ${inScope} limit 1)`;
}

export const listExpiringDocuments = listOperation({
  name: "customer.list-expiring",
  permission: "customer.view",
  input: z.object(listQuery),
  async run(context) {
    const { db, input, now, scope } = context;
    const bank = callersBank(context);
    const query = db
      .selectFrom("identityDocuments")
      .innerJoin("customers", "customers.id", "identityDocuments.customerId")
      .select([
        "identityDocuments.id",
        "customerId",
        "name",
        "phone",
        "identityDocuments.kind",
        "expiresOn",
      ])
      .where(isExpiring(context, scope({ branch: "accounts.branchId" })))
      .where(matchingBare(sql.ref("searchText"), input.q))
      .$narrowType<{ expiresOn: string }>();
    return {
      today: businessDate(bank, now),
      locale: bank.locale,
      documents: await pageOf(
        query,
        sql.ref("identityDocuments.id"),
        { by: sql.ref("expiresOn"), type: "date" },
        input,
      ),
    };
  },
});
