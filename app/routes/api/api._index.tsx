import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { viewApiReference } from "~/api/openapi.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("API reference");
export const loader = page(viewApiReference);

const CODE = "wrap-anywhere whitespace-pre-wrap rounded-md bg-sunken p-3 font-mono text-[13px]";

export default function ApiReference(): ReactElement {
  const { root, endpoints } = useLoaderData<typeof loader>();
  return (
    <Page
      title="API reference"
      lead={root}
      actions={
        <ButtonLink reloadDocument to="/api/v1/openapi.json">
          OpenAPI document
        </ButtonLink>
      }
    >
      <Card title="In short">
        <Facts
          facts={[
            [
              "Site key",
              "Sign @method, @target-uri, content-digest (unless it is a GET) and idempotency-key (if sent) by RFC 9421, with HMAC-SHA256 and the parameters created, keyid and nonce.",
            ],
            [
              "Service key",
              "Send its token as “Authorization: Bearer”, or post to a callback address that was made for it.",
            ],
            ["Public key", "Add ?key= with its id, from a listed origin."],
            [
              "Values",
              "Amounts are decimal strings, and times are in UTC. A field marked ? may be left out.",
            ],
            ["Pages", "Send an answer's next as after, and a limit of up to 100."],
            ["Problems", "RFC 9457, with a stable code."],
          ]}
        />
      </Card>
      <Card flush title="Addresses">
        {endpoints.map(({ method, path, summary, permission, movesMoney, input, answer }) => (
          <details key={method + path} className="not-last:border-b">
            <summary className="wrap-anywhere cursor-pointer px-4 py-3 -outline-offset-2 sm:px-5">
              <Badge tone={method === "GET" ? "info" : "good"}>{method}</Badge>{" "}
              <code className="font-medium">{path}</code>{" "}
              <span className="text-muted">{summary}</span>
            </summary>
            <div className="grid grid-cols-1 gap-3 px-4 pb-4 sm:px-5 md:grid-cols-2">
              <p className="text-muted md:col-span-2">
                Needs “{permission}”.
                {movesMoney &&
                  " Needs an Idempotency-Key, and answers 202 if it must wait for a second person."}
              </p>
              <div>
                <h3 className="mb-1 font-medium">{method === "GET" ? "Query" : "Body"}</h3>
                <pre className={CODE}>{input || "Nothing"}</pre>
              </div>
              <div>
                <h3 className="mb-1 font-medium">Answer</h3>
                <pre className={CODE}>{answer}</pre>
              </div>
            </div>
          </details>
        ))}
      </Card>
    </Page>
  );
}
