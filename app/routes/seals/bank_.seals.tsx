import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { CheckOutcome } from "~/seals/check-outcome";
import { askForCheck, setSealMail, viewSeals } from "~/seals/manage-seals.server";
import { Banner } from "~/ui/banner";
import { ButtonLink, Submit } from "~/ui/button";
import { Card, Facts } from "~/ui/card";
import { TextArea } from "~/ui/fields";
import { Form, FormActions } from "~/ui/form";
import { SideAction } from "~/ui/form-card";
import { Page, titled } from "~/ui/page";
import { Day, Moment } from "~/ui/values";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Seals");
export const loader = page(viewSeals);
export const action = forms({
  "": intent(askForCheck, {}),
  mail: intent(setSealMail, {
    toast: ({ mailed }) =>
      mailed ? "Each day's seal will be mailed" : "The seal is no longer mailed",
  }),
});

const SEAL = "select-all break-all font-mono text-[13px]";

export default function Seals(): ReactElement {
  const {
    bank,
    records,
    earlierLeft,
    beganAt,
    isSigned,
    present,
    daily,
    mailsSeal,
    maySetMail,
    check,
  } = useLoaderData<typeof loader>();
  return (
    <Page
      narrow
      title="Seals"
      trail={[["Audit trail", "/audit"]]}
      lead="A seal is a fingerprint of every entry and audit record so far. Keep one away from this portal, and you can prove later that none of them has been rewritten."
    >
      {!isSigned && (
        <Banner tone="bad">
          The seals are not signed with this portal's secret key, so nothing more is being sealed.
          Tell whoever runs the host.
        </Banner>
      )}
      <Card
        title="As it stands"
        action={
          present && (
            <ButtonLink look="quiet" reloadDocument to="/bank/seal.txt">
              Download
            </ButtonLink>
          )
        }
      >
        <Facts
          facts={[
            ["Records sealed", records.toLocaleString("en")],
            [
              "Earlier records still to seal",
              earlierLeft > 0 ? earlierLeft.toLocaleString("en") : null,
            ],
            ["Sealing began", beganAt && <Moment key="began" at={beganAt} {...bank} />],
          ]}
        />
        {present && <p className={`mt-4 rounded-md bg-sunken p-3 ${SEAL}`}>{present}</p>}
      </Card>
      <Card title="Check the history">
        <Form>
          {check && <CheckOutcome {...check} bank={bank} />}
          <TextArea
            name="seal"
            label="A seal that you have kept"
            optional
            hint="Paste it, or the whole mail that it came in."
          />
          <FormActions>
            <Submit>Check history</Submit>
          </FormActions>
        </Form>
      </Card>
      {maySetMail && (
        <SideAction
          intent="mail"
          about={mailsSeal ? {} : { mailed: "on" }}
          label={mailsSeal ? "Stop mailing it" : "Mail it daily"}
        >
          {mailsSeal
            ? "The owners are mailed each day's seal."
            : "The owners can be mailed each day's seal, which keeps it away from this portal."}
        </SideAction>
      )}
      <Card flush title="Daily seals">
        {daily.length === 0 && (
          <p className="px-4 py-4 text-muted sm:px-5">The first is made when today ends.</p>
        )}
        <ol className="divide-y">
          {daily.map(({ day, text }) => (
            <li key={day} className="px-4 py-2 sm:px-5">
              <details>
                <summary className="cursor-pointer py-1 font-medium">
                  <Day date={day} locale={bank.locale} />
                </summary>
                <p className={`pb-1 text-muted ${SEAL}`}>{text}</p>
              </details>
            </li>
          ))}
        </ol>
      </Card>
    </Page>
  );
}
