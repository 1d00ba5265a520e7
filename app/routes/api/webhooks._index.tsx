import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { createWebhook, listWebhooks } from "~/api/webhooks/manage-webhooks.server";
import { secretShown } from "~/api/webhooks/secret-shown";
import type { WebhookEvent } from "~/outbox/webhooks/events.server";
import { Badge } from "~/ui/badge";
import { CheckboxGroup } from "~/ui/checkboxes";
import { TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { LinkList } from "~/ui/link-list";
import { Page, titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Webhooks");
export const loader = page(listWebhooks);
export const action = form(createWebhook, { shows: secretShown });

const EVENT_LABELS: Record<WebhookEvent, string> = {
  "account.opened": "An account is opened",
  "account.status-changed": "An account's status changes",
  "payment.status-changed": "A payment to another bank moves on",
  "entry.posted": "Money moves",
};

export default function Webhooks(): ReactElement {
  const { webhooks, events } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Webhooks"
      trail={[["Connections", "/connections"]]}
      lead="Each event is posted to your address, signed to the Standard Webhooks specification."
    >
      {webhooks.length > 0 && (
        <LinkList
          links={webhooks.map((webhook) => [
            webhook.url,
            `/webhooks/${webhook.id}`,
            <span key={webhook.id}>
              {webhook.stoppedAt && <Badge tone="bad">Stopped</Badge>} {webhook.events.join(", ")}
            </span>,
          ])}
        />
      )}
      <FormCard submit="Add webhook">
        <TextField
          name="url"
          label="Address"
          inputMode="url"
          spellCheck={false}
          hint="A public https address. Redirects are not followed."
        />
        <CheckboxGroup
          name="events"
          label="Events"
          choices={events.map((value) => ({ value, label: `${EVENT_LABELS[value]} (${value})` }))}
          ticked={[...events]}
        />
      </FormCard>
    </Page>
  );
}
