import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { enrolAuthenticator, viewEnrolment } from "~/identity/settings/enrol-authenticator.server";
import { recoveryCodesShown, SettingsPage } from "~/identity/settings/settings-page";
import { TextField } from "~/ui/fields";
import { FormCard } from "~/ui/form-card";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Authenticator app");
export const loader = page(viewEnrolment);
export const action = form(enrolAuthenticator, { shows: recoveryCodesShown });

// Scanners need a light margin of four modules.
const QUIET = 4;

export default function Authenticator(): ReactElement {
  const { secret, link, qr, replacing } = useLoaderData<typeof loader>();
  const side = qr.size + 2 * QUIET;
  return (
    <SettingsPage
      title="Authenticator app"
      lead={
        replacing
          ? "Your present app keeps working until you confirm the new one."
          : "Once it is set up, emailed codes no longer work."
      }
      mends={["authenticator-needed"]}
    >
      <FormCard submit="Confirm" cancelTo="/settings">
        <div className="flex flex-wrap items-center gap-5">
          <svg
            role="img"
            aria-label="QR code for your authenticator app"
            viewBox={`-${QUIET} -${QUIET} ${side} ${side}`}
            shapeRendering="crispEdges"
            className="size-48 rounded-md border bg-[#fff]"
          >
            <path d={qr.path} fill="#000" />
          </svg>
          <div className="min-w-48 flex-1">
            <p>
              Scan this with your app,{" "}
              <a href={link} className="link">
                open it on this device
              </a>
              , or type this key:
            </p>
            <p className="mt-2 select-all font-mono">{secret.replace(/.{4}(?=.)/g, "$& ")}</p>
          </div>
        </div>
        <TextField
          name="code"
          label="Code from the app"
          inputMode="numeric"
          autoComplete="one-time-code"
          className="max-w-52 tabular-nums"
        />
      </FormCard>
    </SettingsPage>
  );
}
