import type { Selectable } from "kysely";
import { originOf } from "~/access/caller/networks.server";
import { spend } from "~/access/caller/rate-limit.server";
import { digest, newToken } from "~/access/caller/vault.server";
import type { Context } from "~/access/model/context";
import { Refusal } from "~/access/model/problems";
import { queueMail } from "~/outbox/mail/queue.server";
import type { Links } from "~db/tables";
import type { LinkPurpose } from "~db/vocabulary";
import type { Letter } from "~emails/letter";
import { LIMITS } from "./limits";

const HOUR_MS = 60 * 60 * 1000;
const LIFE_MS: Record<LinkPurpose, number> = {
  "sign-up": 7 * 24 * HOUR_MS,
  register: 7 * 24 * HOUR_MS,
  invitation: 7 * 24 * HOUR_MS,
  operator: 7 * 24 * HOUR_MS,
  reset: HOUR_MS,
  "change-email": HOUR_MS,
};

export type Link = Selectable<Links>;

interface NewLink {
  purpose: LinkPurpose;
  email: string;
  loginId?: string;
  bankId?: string;
  invitationId?: string;
  details?: object;
}

/** Mails a link that proves its mailbox. Its token is stored only as a digest. */
export async function mailLink(
  context: Context,
  { details, ...link }: NewLink,
  write: (url: string) => Letter,
): Promise<void> {
  const { db, now, site } = context;
  const token = newToken();
  const expiresAt = new Date(now.getTime() + LIFE_MS[link.purpose]);
  await db
    .insertInto("links")
    .values({
      ...link,
      tokenHash: digest(token),
      details: details && JSON.stringify(details),
      expiresAt,
    })
    .execute();
  const letter = write(
    `${site.publicUrl}/${link.purpose === "change-email" ? "confirm-email" : "password"}/${token}`,
  );
  await queueMail(context, link.email, letter, {
    expiresAt,
    bankId: link.bankId,
    urgent: link.purpose !== "invitation",
  });
}

export function findLink({ db }: Context, token: string): Promise<Link | undefined> {
  return db
    .selectFrom("links")
    .selectAll()
    .where("tokenHash", "=", digest(token))
    .executeTakeFirst();
}

/** Counts a mail that a stranger asked for, whether or not the address turns out to be known. */
export async function limitRequestedMail(context: Context, email: string): Promise<void> {
  await spend(context, LIMITS.linksFromNetwork, originOf(context.client.networkAddress));
  await spend(context, LIMITS.linksToMailbox, email);
}

export function spentLink(): Refusal {
  return new Refusal("link-spent", "This link has been used, has run out or was withdrawn.");
}
