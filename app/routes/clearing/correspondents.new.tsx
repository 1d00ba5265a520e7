import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { CorrespondentForm } from "~/clearing/correspondent-form";
import { addCorrespondent, viewCorrespondentForm } from "~/clearing/correspondents.server";
import { titled } from "~/ui/page";
import { form } from "~/web/form.server";
import { page } from "~/web/page.server";

export const meta = titled("New correspondent");
export const loader = page(viewCorrespondentForm);
export const action = form(addCorrespondent, {
  next: "/correspondents",
  toast: "Correspondent added",
});

export default function NewCorrespondent(): ReactElement {
  return <CorrespondentForm {...useLoaderData<typeof loader>()} />;
}
