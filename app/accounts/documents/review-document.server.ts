import { z } from "zod";
import { demand } from "~/access/checks/permits";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { issueUploadLink } from "~/customers/upload-link.server";
import { checkbox, paragraph } from "~/values/text";
import { documentReviewed } from "~emails/document-reviewed";
import { findAccount } from "../accounts.server";
import { mailHolder } from "../mail-holder.server";
import { setStatus } from "../status/set-status.server";

export const reviewDocument = operation({
  name: "document.review",
  input: z
    .object({
      documentId: ref("document"),
      decision: z.enum(["accept", "ask-again"]),
      note: paragraph(500).optional(),
      /** Also ends KYC required, where the account is in it. */
      activate: checkbox,
    })
    .refine(({ decision, note }) => decision === "accept" || note, {
      path: ["note"],
      message: "Tell the holder what you need instead.",
    }),
  activity: "review-documents",
  async run(context): Promise<{ accepted: boolean }> {
    const { db, input, audit, offer } = context;
    const accepted = input.decision === "accept";
    const document = await db
      .updateTable("documents")
      .set({ status: accepted ? "accepted" : "returned", note: input.note })
      .where("id", "=", input.documentId)
      .where("status", "=", "waiting")
      .returning(["accountId", "fileName"])
      .executeTakeFirst();
    if (!document)
      throw new Refusal("already-reviewed", "Somebody has already reviewed this document.");
    audit({ decision: input.decision, note: input.note });

    const account = await findAccount(db, document.accountId);
    if (accepted && input.activate && account.status === "kyc-required") {
      demand(offer("account.change-status", "change-status"));
      await setStatus(context, account, "active", `Accepted ${document.fileName}.`);
    } else {
      const uploadUrl = accepted ? undefined : await issueUploadLink(context, account);
      await mailHolder(context, account, (about) =>
        documentReviewed({
          ...about,
          fileName: document.fileName,
          accepted,
          uploadUrl,
          note: input.note,
        }),
      );
    }
    return { accepted };
  },
});
