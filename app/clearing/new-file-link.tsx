import type { ReactElement } from "react";
import { ButtonLink } from "~/ui/button";
import { useMay } from "~/ui/frame-data";

export function NewFileLink(): ReactElement | null {
  if (!useMay("payment.file")) return null;
  return (
    <ButtonLink look="primary" to="/payment-files/new">
      New payment file
    </ButtonLink>
  );
}
