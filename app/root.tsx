import type { LinksFunction } from "@remix-run/node";
import { Links, Meta, Outlet, Scripts, ScrollRestoration } from "@remix-run/react";
import { type ReactElement, type ReactNode, useContext } from "react";
import { Nonce } from "~/ui/nonce";
import { titled } from "~/ui/page";
import styles from "~/ui/styles.css?url";
import { Toast } from "~/ui/toast";
import { Shell } from "~/web/frame/shell";
import { viewFrame } from "~/web/frame/view-frame.server";
import { frame } from "~/web/page.server";

export { ErrorPage as ErrorBoundary } from "~/web/frame/error-page";

export const loader = frame(viewFrame);
// The menu, the toast and the banner of a view must never outlive what they stand for.
export const shouldRevalidate = (): boolean => true;
export const meta = titled("Banking");
export const links: LinksFunction = () => [
  { rel: "stylesheet", href: styles },
  { rel: "icon", href: "/favicon.svg", type: "image/svg+xml" },
];

export function Layout({ children }: { children: ReactNode }): ReactElement {
  const nonce = useContext(Nonce);
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <Meta />
        <Links />
      </head>
      <body>
        <a
          href="#main"
          className="panel fixed top-2 left-2 z-50 -translate-y-16 px-3 py-2 focus:translate-y-0"
        >
          Skip to content
        </a>
        {children}
        <Toast />
        <ScrollRestoration nonce={nonce} />
        <Scripts nonce={nonce} />
      </body>
    </html>
  );
}

export default function Portal(): ReactElement {
  return (
    <Shell>
      <Outlet />
    </Shell>
  );
}
