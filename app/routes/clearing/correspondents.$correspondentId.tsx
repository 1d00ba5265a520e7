import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { CorrespondentForm } from "~/clearing/correspondent-form";
import { editCorrespondent, viewCorrespondentForm } from "~/clearing/correspondents.server";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("Edit correspondent");
export const loader = page(viewCorrespondentForm);
export const action = form(editCorrespondent, {
  next: "/correspondents",
  toast: "Correspondent saved",
});

export default function EditCorrespondent(): ReactElement {
  return <CorrespondentForm {...useLoaderData<typeof loader>()} />;
}
