import { Link } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import type { Viewer } from "~/ui/frame-data";
import { Logo } from "~/ui/logo";
import { SignOut } from "./sign-out";

/** The frame for customers, and for anyone who has not signed in. */
export function LightFrame({
  viewer,
  children,
}: {
  viewer: Viewer | null;
  children: ReactNode;
}): ReactElement {
  return (
    <>
      <header className="border-b bg-surface print:hidden">
        <div className="mx-auto flex h-14 max-w-5xl items-center gap-4 px-4 sm:px-8">
          <Link
            to={viewer ? "/home" : "/"}
            className="mr-auto flex items-center gap-2.5 font-semibold text-base tracking-tight"
          >
            <Logo />
            Counterfoil
          </Link>
          {viewer && <span className="truncate text-muted max-sm:hidden">{viewer.name}</span>}
          {viewer && !viewer.viewedBy && (
            <Link to="/settings" className="link py-1">
              Settings
            </Link>
          )}
          {viewer ? (
            <SignOut />
          ) : (
            <Link to="/login" className="link py-1">
              Sign in
            </Link>
          )}
        </div>
      </header>
      <main
        id="main"
        tabIndex={-1}
        className="outline-none mx-auto max-w-5xl px-4 py-6 sm:px-8 sm:py-8"
      >
        {children}
      </main>
    </>
  );
}
