import { sql } from "kysely";
import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import { NotFound, TooLarge } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { recognise } from "~/files/recognise";
import { email } from "~/values/email";
import { checkbox } from "~/values/text";

const LOGO_BYTES = 100 * 1024;

export const viewMailLook = operation({
  name: "bank.set-mail-look.form",
  permission: "bank.edit",
  reads: true,
  input: z.object({}),
  run: ({ db }) =>
    db
      .selectFrom("banks")
      .select(["name", "replyTo", "senderAddress", sql<boolean>`logo is not null`.as("hasLogo")])
      .executeTakeFirstOrThrow(),
});

export const setMailLook = operation({
  name: "bank.set-mail-look",
  permission: "bank.edit",
  input: z.object({
    replyTo: email.optional(),
    file: z.file({ error: "Choose a file." }).optional(),
    removeLogo: checkbox,
  }),
  async run({ db, input: { replyTo = null, file, removeLogo }, audit }): Promise<void> {
    const uploaded = file?.name ? await logoIn(file) : null;
    const logo = uploaded ?? (removeLogo ? { logo: null, logoType: null } : {});
    await db
      .updateTable("banks")
      .set({ replyTo, ...logo })
      .execute();
    audit({ replyTo, logo: uploaded ? "replaced" : removeLogo ? "removed" : "kept" });
  },
});

async function logoIn(file: File): Promise<{ logo: Buffer; logoType: string }> {
  if (file.size > LOGO_BYTES) throw new TooLarge("A logo", "100 KiB", "file");
  const logo = Buffer.from(await file.arrayBuffer());
  return { logo, logoType: recognise(logo, "images").contentType };
}

export const viewLogo = operation({
  name: "bank.view-logo",
  permission: "bank.edit",
  reads: true,
  input: z.object({}),
  run: logoOf,
});

/** The same for a customer, who knows the bank through an account. */
export const viewLogoOfAccount = operation({
  name: "account.view-logo",
  permission: "account.view",
  reads: true,
  input: z.object({ accountId: ref("account") }),
  run: logoOf,
});

async function logoOf({
  db,
  bank,
}: BankContext): Promise<{ fileName: string; contentType: string; content: Buffer }> {
  const { logo, logoType } = await db
    .selectFrom("banks")
    .select(["logo", "logoType"])
    .where("id", "=", bank.id)
    .executeTakeFirstOrThrow();
  if (!logo || !logoType) throw new NotFound();
  return { fileName: "logo", contentType: logoType, content: logo };
}
