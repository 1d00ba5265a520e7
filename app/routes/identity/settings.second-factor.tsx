import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { FACTOR_LABELS } from "~/identity/factor-labels";
import {
  renewRecoveryCodes,
  setSecondFactor,
  viewSecondFactor,
} from "~/identity/settings/second-factor.server";
import { recoveryCodesShown, SettingsPage } from "~/identity/settings/settings-page";
import { RadioGroup } from "~/ui/fields";
import { FormCard, SideAction } from "~/ui/form-card";
import { LinkList } from "~/ui/link-list";
import { titled } from "~/ui/page";
import { forms, intent } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Second factor");
export const loader = page(viewSecondFactor);
export const action = forms({
  "": intent(setSecondFactor, {
    next: (_, returnTo) => returnTo ?? "/settings",
    toast: "Second factor saved",
  }),
  codes: intent(renewRecoveryCodes, { shows: recoveryCodesShown }),
});

const CHOICES = [
  {
    value: "email",
    label: FACTOR_LABELS.email,
    hint: "Six digits, mailed to you at each sign-in.",
  },
  {
    value: "none",
    label: FACTOR_LABELS.none,
    hint: "The least safe. Most banks do not accept it.",
  },
];

export default function SecondFactorPage(): ReactElement {
  const { factor, recoveryCodesLeft } = useLoaderData<typeof loader>();
  const enrolled = factor === "authenticator";
  return (
    <SettingsPage
      title="Second factor"
      lead={`You now use: ${FACTOR_LABELS[factor].toLowerCase()}.`}
      mends={["second-factor-needed"]}
    >
      <LinkList
        links={[
          [
            enrolled ? "Move to another authenticator app" : "Set up an authenticator app",
            "/settings/authenticator",
            "Safer than email: it holds even if somebody reads your mail",
          ],
        ]}
      />
      {enrolled && (
        <SideAction intent="codes" label="Make new codes">
          You have {recoveryCodesLeft} of your 10 recovery codes left. New ones replace them all.
        </SideAction>
      )}
      <FormCard submit="Save" cancelTo="/settings">
        <RadioGroup
          name="factor"
          label={enrolled ? "Or give up the app for" : "Without an app"}
          choices={CHOICES}
          defaultValue={factor}
        />
      </FormCard>
    </SettingsPage>
  );
}
