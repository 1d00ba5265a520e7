import type { ReactElement } from "react";
import { CHANNEL_LABELS } from "~/customers/channels";
import { Badge } from "~/ui/badge";
import { Amount, Day } from "~/ui/values";
import type { Chasing } from "./chasing.server";

export function PhoneLink({ phone }: Pick<Chasing, "phone">): ReactElement | null {
  if (!phone) return null;
  return (
    <a href={`tel:${phone.replace(/[^\d+]/g, "")}`} className="link inline-block py-0.5">
      {phone}
    </a>
  );
}

export function LastContact({
  contact,
  locale,
}: Pick<Chasing, "contact"> & { locale: string }): ReactElement {
  if (!contact) return <span className="text-muted">None</span>;
  return (
    <>
      <Day date={contact.on} locale={locale} /> · {CHANNEL_LABELS[contact.channel]}
      <span className="line-clamp-2 max-w-72 font-normal text-[13px] text-muted">
        {contact.notes}
      </span>
    </>
  );
}

export function PromiseToPay({ promise }: Pick<Chasing, "promise">): ReactElement {
  if (!promise) return <span className="text-muted">None</span>;
  return (
    <>
      <Amount money={promise.amount} /> by <Day date={promise.by} locale={promise.amount.locale} />{" "}
      {promise.isBroken && <Badge tone="bad">Not kept</Badge>}
    </>
  );
}
