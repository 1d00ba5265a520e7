import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { endOtherSessions, listSessions } from "~/identity/settings/own-sessions.server";
import { SettingsPage } from "~/identity/settings/settings-page";
import { Badge } from "~/ui/badge";
import { Card } from "~/ui/card";
import { RowAction, SideAction } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Sessions");
export const loader = page(listSessions);
export const action = forms({
  one: intent(endOtherSessions, { toast: "That session has ended" }),
  others: intent(endOtherSessions, { toast: "Your other sessions have ended" }),
});

export default function Sessions(): ReactElement {
  const { sessions, locale, timeZone } = useLoaderData<typeof loader>();
  return (
    <SettingsPage
      title="Sessions"
      lead="If you do not recognise one, end it and change your password."
    >
      <Card flush>
        <ul className="divide-y">
          {sessions.map(({ id, browser, networkAddress, lastSeenAt, current, codeOwed }) => (
            <li key={id} className="flex items-center gap-3 px-4 py-3 sm:px-5">
              <div className="min-w-0 flex-1">
                <Named
                  name={<span className="inline-block first-letter:uppercase">{browser}</span>}
                >
                  {networkAddress} · <Moment at={lastSeenAt} locale={locale} timeZone={timeZone} />
                  {codeOwed && " · gave the password, and no code yet"}
                </Named>
              </div>
              {current ? (
                <Badge tone="good">This one</Badge>
              ) : (
                <RowAction intent="one" about={{ sessionId: id }} whose={browser}>
                  Sign out
                </RowAction>
              )}
            </li>
          ))}
        </ul>
      </Card>
      {sessions.length > 1 && (
        <SideAction intent="others" label="Sign out everywhere else">
          Only this session stays.
        </SideAction>
      )}
    </SettingsPage>
  );
}
