import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import {
  deleteWebhook,
  redeliver,
  rotateWebhookSecret,
  viewWebhook,
} from "~/api/webhooks/manage-webhooks.server";
import { secretShown } from "~/api/webhooks/secret-shown";
import { resumeWebhook } from "~/api/webhooks/webhook-trouble.server";
import { Badge } from "~/ui/badge";
import { Card } from "~/ui/card";
import { RowAction, SideAction } from "~/ui/form-card";
import { Pager } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Webhook");
export const loader = page(viewWebhook);
export const action = forms({
  redeliver: intent(redeliver, { toast: "It will be sent again" }),
  resume: intent(resumeWebhook, { toast: "Started. What was held back is being sent" }),
  rotate: intent(rotateWebhookSecret, { shows: secretShown }),
  delete: intent(deleteWebhook, { next: "/connections", toast: "Webhook deleted" }),
});

export default function WebhookPage(): ReactElement {
  const { webhook, deliveries, bank } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Delivery log"
      trail={[
        ["Connections", "/connections"],
        ["Webhooks", "/webhooks"],
      ]}
      lead={<span className="wrap-anywhere">{webhook.url}</span>}
    >
      {webhook.stoppedAt && (
        <SideAction intent="resume" label="Start again">
          <Badge tone="bad">Stopped</Badge> Nothing has been sent since{" "}
          <Moment at={webhook.stoppedAt} {...bank} />, because the receiver was gone or kept
          failing. Starting it again sends all that is undelivered of the last 30 days.
        </SideAction>
      )}
      <Card flush>
        {deliveries.rows.length === 0 && (
          <p className="px-5 py-10 text-center text-muted">
            Events are listed here for 30 days, once they happen.
          </p>
        )}
        <ol className="divide-y">
          {deliveries.rows.map(
            ({
              id,
              event,
              payload,
              queuedAt,
              attempts,
              nextAttemptAt,
              deliveredAt,
              lastAnswer,
            }) => (
              <li key={id} className="px-4 py-2.5 sm:px-5">
                <div className="flex flex-wrap items-center gap-x-3">
                  <span className="font-medium">{event}</span>
                  <Standing
                    {...{ nextAttemptAt, deliveredAt }}
                    stopped={Boolean(webhook.stoppedAt)}
                  />
                  <span className="mr-auto text-[13px] text-muted">
                    <Moment at={queuedAt} {...bank} />
                  </span>
                  <RowAction
                    intent="redeliver"
                    about={{ deliveryId: id }}
                    whose={event}
                    disabled={Boolean(webhook.stoppedAt)}
                  >
                    Send again
                  </RowAction>
                </div>
                <details className="text-[13px]">
                  <summary className="cursor-pointer py-0.5 text-muted">
                    {lastAnswer ? `${lastAnswer} · attempts: ${attempts}` : "Not tried yet"}
                  </summary>
                  <p className="wrap-anywhere my-2 rounded-md bg-sunken p-3 font-mono">{payload}</p>
                </details>
              </li>
            ),
          )}
        </ol>
      </Card>
      <Pager {...deliveries} />
      <SideAction intent="rotate" label="Replace secret">
        {webhook.oldSecretUntil ? (
          <>
            The old secret signs beside the new one until{" "}
            <Moment at={webhook.oldSecretUntil} {...bank} />.
          </>
        ) : (
          "The present secret goes on signing beside the new one for 24 hours."
        )}
      </SideAction>
      <SideAction intent="delete" label="Delete webhook">
        To change its address, add another and then delete this one.
      </SideAction>
    </Page>
  );
}

interface StandingProps {
  nextAttemptAt: string | null;
  deliveredAt: string | null;
  stopped: boolean;
}

function Standing({ nextAttemptAt, deliveredAt, stopped }: StandingProps): ReactElement {
  if (nextAttemptAt && !stopped) return <Badge tone="info">Waiting</Badge>;
  if (deliveredAt) return <Badge tone="good">Delivered</Badge>;
  return <Badge tone="bad">{stopped ? "Held back" : "Given up"}</Badge>;
}
