import type { ReactElement } from "react";
import { Banner } from "./banner";
import { ButtonLink } from "./button";
import { Card } from "./card";
import { FormActions } from "./form";
import { PrintButton } from "./print-button";
import type { ShownOnce } from "./replies";

/** Secrets that are shown once, straight from the form that made them, and never stored as such. */
export function SecretsCard({ note, secrets, next }: ShownOnce): ReactElement {
  return (
    <Card>
      <div className="grid gap-5">
        <Banner tone="caution">{note}</Banner>
        <ul
          aria-label="Secrets"
          className="wrap-anywhere grid select-all gap-1.5 rounded-md bg-sunken p-4 font-mono text-[13px]"
        >
          {secrets.map((secret) => (
            <li key={secret}>{secret}</li>
          ))}
        </ul>
        <FormActions>
          <ButtonLink look="primary" to={next}>
            I have saved this
          </ButtonLink>
          <PrintButton />
        </FormActions>
      </div>
    </Card>
  );
}
