import { BookCheck, KeyRound, ShieldCheck } from "lucide-react";
import type { ReactElement } from "react";
import { viewPublicPage } from "~/identity/view-public-page.server";
import { ButtonLink } from "~/ui/button";
import { useFrame } from "~/ui/frame-data";
import { titled } from "~/ui/page";
import { page } from "~/web/page.server";
import { ProductPicture } from "~/web/product-picture";

export const meta = titled("Banking for small banks");
export const loader = page(viewPublicPage, { elsewhere: ({ signedIn }) => signedIn && "/home" });

const PROMISES = [
  {
    icon: BookCheck,
    title: "The right cent",
    text: "The books always balance, to the cent. A mistake is put right by a new entry, so the history stays whole.",
  },
  {
    icon: KeyRound,
    title: "The right person",
    text: "Everyone signs in with a password and a code. Staff see their own branches, and customers their own accounts.",
  },
  {
    icon: ShieldCheck,
    title: "Nothing lost",
    text: "Every change is on record, with who made it and when. A payment goes through in full or not at all.",
  },
];

export default function Landing(): ReactElement {
  const { takesNewBanks } = useFrame();
  return (
    <>
      <section className="grid grid-cols-1 items-center gap-x-14 gap-y-10 py-6 sm:py-12 lg:grid-cols-[minmax(0,1fr)_24rem]">
        <div>
          <p className="font-medium text-accent">
            For small banks, credit unions and co-operatives
          </p>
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
        </div>
        <ProductPicture />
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
