import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { setDormancy, viewDayClose } from "~/day-close/day-close-settings.server";
import { Badge } from "~/ui/badge";
import { Banner } from "~/ui/banner";
import { Card, Facts } from "~/ui/card";
import { TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Day, Moment } from "~/ui/values";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Day close");
export const loader = page(viewDayClose);
export const action = form(setDormancy, { toast: "Dormancy saved" });

export default function DayClose(): ReactElement {
  const { today, closedThrough, closeRanAt, closeFailure, daysBehind, dormantAfterDays, bank } =
    useLoaderData<typeof loader>();
  const badge = closeFailure ? (
    <Badge tone="bad">Failed</Badge>
  ) : daysBehind > 0 ? (
    <Badge tone="caution">Catching up</Badge>
  ) : (
    <Badge tone="good">Up to date</Badge>
  );
  return (
    <Page
      narrow
      title="Day close"
      trail={[["Bank details", "/bank"]]}
      lead="After midnight it books interest, and sees to maturities and dormancy. Nobody has to stop work for it."
    >
      {closeFailure && (
        <Banner tone="bad">
          {closeFailure} It is tried again every minute, and no interest is lost.
        </Banner>
      )}
      <Card title="Last run" action={badge}>
        <Facts
          facts={[
            ["Business date", <Day key="today" date={today} locale={bank.locale} />],
            [
              "Closed up to",
              closedThrough ? (
                <Day key="closed" date={closedThrough} locale={bank.locale} />
              ) : (
                "No day yet"
              ),
            ],
            ["Last ran", closeRanAt && <Moment key="ran" at={closeRanAt} {...bank} />],
          ]}
        />
      </Card>
      <FormCard submit="Save">
        <TextField
          name="days"
          label="Savings turn dormant after (days)"
          optional
          inputMode="numeric"
          className="max-w-52"
          defaultValue={dormantAfterDays?.toString()}
          hint="Days without money moving. Interest does not count. Leave it empty for never."
        />
      </FormCard>
    </Page>
  );
}
