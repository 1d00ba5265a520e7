import { Link, useLoaderData } from "@remix-run/react";
import { Check } from "lucide-react";
import type { ReactElement } from "react";
import { viewChecklist } from "~/onboarding/view-checklist.server";
import { Badge } from "~/ui/badge";
import { ButtonLink } from "~/ui/button";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Set-up checklist");
export const loader = page(viewChecklist);

const STEPS = [
  {
    key: "accountType",
    title: "Create an account type",
    text: "What you offer: savings, deposits or loans, each with its rate.",
    label: "New account type",
    to: "/account-types/new",
  },
  {
    key: "branch",
    title: "Add a branch",
    text: "Every account belongs to one. A head office is enough to begin.",
    label: "New branch",
    to: "/branches/new",
  },
  {
    key: "capital",
    title: "Record the opening capital",
    text: "What the owners have put in, so that the books start with the cash that is really there.",
    label: "Record capital",
    to: "/books/journals/new?purpose=capital",
  },
  {
    key: "staff",
    title: "Invite your staff",
    text: "Managers and staff serve the accounts of their own branches.",
    label: "Invite staff",
    to: "/staff/new",
  },
  {
    key: "account",
    title: "Open the first account",
    text: "The customer is mailed an invitation to see it online.",
    label: "Open an account",
    to: "/accounts/new",
  },
] as const;

export default function SetUp(): ReactElement {
  const { bankName, done, proposedLimits } = useLoaderData<typeof loader>();
  const left = STEPS.filter(({ key }) => !done[key]);
  const lead =
    left.length === 0
      ? "Every step is done, and your bank is open for business."
      : `${STEPS.length - left.length} of ${STEPS.length} steps done.`;

  return (
    <Page title={`Set up ${bankName}`} lead={lead}>
      <ol className="panel max-w-3xl divide-y">
        {STEPS.map((step, index) => (
          <li key={step.key} className="flex flex-wrap items-center gap-x-4 gap-y-3 p-4 sm:p-5">
            <span
              aria-hidden
              className={`grid size-8 place-items-center rounded-full font-semibold ${done[step.key] ? "bg-accent text-on-accent" : "bg-sunken text-muted"}`}
            >
              {done[step.key] ? <Check className="size-4" /> : index + 1}
            </span>
            <div className="min-w-56 flex-1">
              <h2 className="font-semibold">{step.title}</h2>
              <p className="text-muted">{step.text}</p>
            </div>
            <div className="max-sm:ml-12">
              {done[step.key] ? (
                <Badge tone="good">Done</Badge>
              ) : (
                <ButtonLink
                  look={step === left[0] ? "primary" : "secondary"}
                  to={`${step.to}${step.to.includes("?") ? "&" : "?"}returnTo=/setup`}
                >
                  {step.label}
                </ButtonLink>
              )}
            </div>
          </li>
        ))}
      </ol>
      {proposedLimits && (
        <section className="panel flex max-w-3xl flex-wrap items-center gap-x-4 gap-y-3 p-4 sm:p-5">
          <div className="min-w-56 flex-1">
            <h2 className="font-semibold">Recommended: limit what one person does alone</h2>
            <p className="text-muted">
              We propose that, without a second person, {proposedLimits}.
            </p>
          </div>
          <ButtonLink to="/bank/limits?returnTo=/setup">Set limits</ButtonLink>
        </section>
      )}
      <p className="text-muted">
        Moving from another system? Once you have its branches and account types,{" "}
        <Link to="/imports/new" className="link">
          import its accounts
        </Link>
        .
      </p>
    </Page>
  );
}
