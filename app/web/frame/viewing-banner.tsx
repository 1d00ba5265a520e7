import { Form } from "@remix-run/react";
import { Eye } from "lucide-react";
import type { ReactElement } from "react";
import { Submit } from "~/ui/button";
import type { Viewer } from "~/ui/frame-data";
import { Moment } from "~/ui/values";

export function ViewingBanner({ viewer }: { viewer: Viewer | null }): ReactElement | null {
  if (!viewer?.viewedBy) return null;
  const { name, until, timeZone } = viewer.viewedBy;
  return (
    <section
      aria-label="Viewing as somebody else"
      className="sticky top-0 z-40 flex flex-wrap items-center justify-center gap-x-4 gap-y-1 border-b bg-caution-wash px-4 py-2 text-caution"
    >
      <p>
        <Eye aria-hidden className="mr-1.5 inline size-4" />
        {name} is viewing as <strong>{viewer.name}</strong>, read-only, until{" "}
        <Moment at={until} locale="en-GB" timeZone={timeZone} />.
      </p>
      <Form method="post" action="/stop-viewing">
        <Submit look="secondary">Stop viewing</Submit>
      </Form>
    </section>
  );
}
