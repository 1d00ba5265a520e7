import { BookCheck, KeyRound, ShieldCheck } from "lucide-react";
import type { ReactElement } from "react";
import { viewPublicPage } from "~/identity/view-public-page.server";
import { ButtonLink } from "~/ui/button";
import { useFrame } from "~/ui/frame-data";
import { titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Banking for small banks");
export const loader = page(viewPublicPage, { elsewhere: ({ signedIn }) => signedIn && "/home" });

const PROMISES = [
  {
    icon: BookCheck,
    title: "The right cent",
    text: "Every movement of money is a balanced entry in whole minor units, and no entry is ever edited.",
  },
  {
    icon: KeyRound,
    title: "The right person",
    text: "Everyone signs in with a password and a code. Staff see their own branches, and customers their own accounts.",
  },
  {
    icon: ShieldCheck,
    title: "Nothing lost",
    text: "A change, its audit record and its mail are saved together or not at all.",
  },
];

export default function Landing(): ReactElement {
  const { takesNewBanks } = useFrame();
  return (
    <>
      <section className="max-w-2xl py-10 sm:py-20">
        <p className="font-medium text-accent">For small banks, credit unions and co-operatives</p>
        <h1 className="mt-3 text-balance font-semibold text-4xl tracking-tight sm:text-5xl">
          Calm, exact banking, at the counter and online
        </h1>
        <p className="mt-5 text-lg text-muted">
          Set up your branches and account types, invite your staff, and open the first account
          today. Your customers bank from any phone.
        </p>
        <div className="mt-8 flex flex-wrap gap-3">
          {takesNewBanks && (
            <ButtonLink look="primary" to="/signup" className="min-h-11 px-5">
              Open your bank
            </ButtonLink>
          )}
          <ButtonLink to="/register" className="min-h-11 px-5">
            Become a customer
          </ButtonLink>
        </div>
      </section>
      <ul className="grid gap-4 sm:grid-cols-3">
        {PROMISES.map(({ icon: Icon, title, text }) => (
          <li key={title} className="panel p-5">
            <Icon aria-hidden className="size-5 text-accent" />
            <h2 className="mt-3 font-semibold text-base">{title}</h2>
            <p className="mt-1 text-muted">{text}</p>
          </li>
        ))}
      </ul>
    </>
  );
}
