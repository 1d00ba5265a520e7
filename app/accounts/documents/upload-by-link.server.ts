import { z } from "zod";
import { spend } from "~/access/caller/rate-limit.server";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { findCustomer } from "~/customers/customers.server";
import { issueUploadLink } from "~/customers/upload-link.server";
import { LIMITS } from "~/identity/limits";
import { queueMail } from "~/outbox/mail/queue.server";
import { endingOf } from "~/values/account-number-format";
import { notice } from "~emails/notice";
import { findAccount } from "../accounts.server";

/** Whoever has the link learns no more than its mail already said. */
export const viewUploadForm = operation({
  name: "document.upload.form",
  permission: "document.upload",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  run: async ({ db, input, bank, offer }) => ({
    bankName: bank.name,
    ending: endingOf((await findAccount(db, input.accountId)).number),
    barredBy: offer("document.upload", "upload-documents")?.barredBy ?? null,
  }),
});

export const askForDocuments = operation({
  name: "document.ask",
  permission: "document.review",
  input: z.object({ accountId: ref("account") }),
  activity: "upload-documents",
  async run(context): Promise<void> {
    const { db, input, bank } = context;
    const account = await findAccount(db, input.accountId);
    const { name, email } = await findCustomer(db, account.customerId);
    if (!email) throw new Refusal("no-email", `${name} has no email address on record.`);
    await spend(context, LIMITS.invitationsToMailbox, bank.id, email);
    const url = await issueUploadLink(context, account);
    const what = `We need an identity document for your account ending in ${endingOf(account.number)}. The link lasts seven days, and needs no sign-in.`;
    await queueMail(
      context,
      email,
      notice({
        from: bank.name,
        subject: "Please upload your documents",
        what,
        link: { label: "Upload your documents", url },
      }),
    );
  },
});
