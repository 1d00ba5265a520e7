import type { ReactElement } from "react";
import { ButtonLink } from "~/ui/button";
import { Page, titled } from "~/ui/page";
import { VIEW_WINDOW } from "~/web/addresses";

export const meta = titled("The view is ready");

export default function ViewWindow(): ReactElement {
  return (
    <Page
      narrow
      title="The view is ready"
      lead="It lasts 30 minutes, or until you stop it or sign out."
    >
      <p>
        <ButtonLink look="primary" reloadDocument target="_blank" to={`${VIEW_WINDOW}/home`}>
          Open it in another window
        </ButtonLink>
      </p>
    </Page>
  );
}
