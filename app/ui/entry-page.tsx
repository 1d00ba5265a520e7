import { Link } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import { Banner } from "./banner";
import { useFrame } from "./frame-data";
import { ProblemBanner } from "./problem-banner";
import { Readable } from "./readable";

interface Props {
  title: string;
  lead?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** A page on the way in: signing up, signing in or choosing a password. */
export function EntryPage({ title, lead, footer, children }: Props): ReactElement {
  return (
    <div className="mx-auto w-full max-w-md sm:pt-8">
      <div className="panel grid grid-cols-1 gap-5 p-6 sm:p-8">
        <header>
          <h1 className="font-semibold text-2xl tracking-tight">{title}</h1>
          {lead && (
            <p className="mt-1.5 text-muted">
              <Readable>{lead}</Readable>
            </p>
          )}
        </header>
        <ProblemBanner />
        {children}
      </div>
      {footer && <div className="mt-5 text-center text-muted">{footer}</div>}
    </div>
  );
}

export function SignInInstead(): ReactElement {
  return (
    <>
      Already have a login?{" "}
      <Link to="/login" className="link">
        Sign in
      </Link>
    </>
  );
}

/** Shown where somebody waits for mail that no mail server will carry. */
export function MailboxNotice(): ReactElement | null {
  const { mailboxUrl } = useFrame();
  if (!mailboxUrl) return null;
  return (
    <Banner tone="info">
      No mail server is set up, so messages arrive in the{" "}
      <a href={mailboxUrl} target="_blank" rel="noreferrer" className="font-medium underline">
        local mailbox
      </a>
      .
    </Banner>
  );
}
