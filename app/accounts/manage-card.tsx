import { Link } from "@remix-run/react";
import { ChevronRight, Download, OctagonX } from "lucide-react";
import type { ReactElement } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Submit } from "~/ui/button";
import { Card } from "~/ui/card";
import { Form } from "~/ui/form";
import type { viewAccount } from "./view-account.server";

type View = ResultOf<typeof viewAccount>;

const PAGES = [
  ["orders", "standing-orders", "Standing orders"],
  ["payments", "payments", "Payments to other banks"],
  ["alerts", "alerts", "Alerts"],
  ["holders", "holders", "Holders and mandate"],
  ["move", "move", "Move to another branch"],
  ["ownData", "my-data.zip", "Download your data"],
] as const;

const pagesFor = (offers: View["offers"]) => PAGES.filter(([offer]) => offers[offer]);

export const mayManage = ({ offers }: View): boolean =>
  pagesFor(offers).length > 0 || offers.stop !== null;

export function ManageCard(view: View): ReactElement | null {
  const { account, offers } = view;
  if (!mayManage(view)) return null;
  return (
    <div id="manage" className="grid scroll-mt-4 grid-cols-1">
      <Card flush title="Manage">
        <ul className="divide-y">
          {pagesFor(offers).map(([offer, path, label]) => {
            const isFile = offer === "ownData";
            const Icon = isFile ? Download : ChevronRight;
            return (
              <li key={path}>
                <Link
                  to={`/accounts/${account.id}/${path}`}
                  reloadDocument={isFile}
                  className="flex items-center justify-between gap-3 px-4 py-3 font-medium -outline-offset-2 hover:bg-sunken/50 sm:px-5"
                >
                  {label}
                  <Icon aria-hidden className="size-4 shrink-0 text-muted" />
                </Link>
              </li>
            );
          })}
          {offers.stop && (
            <li>
              <Form intent="stop" className="grid justify-items-start gap-2.5 p-4 sm:px-5">
                <p className="text-muted">
                  {offers.stop.barredBy ??
                    "If you fear a theft, stop all money from leaving. You will be asked to confirm."}
                </p>
                <Submit
                  look="secondary"
                  className="text-bad"
                  disabled={Boolean(offers.stop.barredBy)}
                >
                  <OctagonX aria-hidden />
                  Stop this account
                </Submit>
              </Form>
            </li>
          )}
        </ul>
      </Card>
    </div>
  );
}
