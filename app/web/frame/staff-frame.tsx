import { Link, NavLink, useLocation } from "@remix-run/react";
import { Menu } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { QuickSearch } from "~/accounts/quick-search";
import type { Viewer } from "~/ui/frame-data";
import { Logo } from "~/ui/logo";
import { Readable } from "~/ui/readable";
import { STAFF_MENU } from "./menu";
import { SignOut } from "./sign-out";

export function StaffFrame({
  viewer,
  children,
}: {
  viewer: Viewer;
  children: ReactNode;
}): ReactElement {
  const { pathname } = useLocation();
  return (
    <div className="min-h-dvh lg:flex">
      <header className="relative shrink-0 bg-sunken/60 max-lg:border-b lg:w-60 lg:border-r print:hidden">
        <div className="flex flex-col lg:sticky lg:top-0 lg:h-dvh">
          <Link
            to="/home"
            className="m-2 flex items-center gap-2.5 rounded-md p-2 font-semibold leading-tight max-lg:mr-28 lg:mx-3 lg:mt-3"
          >
            <Logo />
            <span className="min-w-0">{viewer.bankName}</span>
          </Link>
          {viewer.permissions.includes("account.list") && <QuickSearch />}
          {/* The key closes the menu when it has led somewhere. */}
          <details key={pathname} className="lg:hidden">
            <summary className="absolute top-3 right-4 flex min-h-9 cursor-pointer list-none items-center gap-2 rounded-md border bg-surface px-3 font-medium">
              <Menu aria-hidden className="size-4" />
              Menu
            </summary>
            <Navigation viewer={viewer} />
          </details>
          <div className="flex min-h-0 flex-1 flex-col max-lg:hidden">
            <Navigation viewer={viewer} />
          </div>
        </div>
      </header>
      <main
        id="main"
        tabIndex={-1}
        className="outline-none min-w-0 flex-1 px-4 py-6 sm:px-8 lg:py-8"
      >
        <div className="mx-auto max-w-6xl">{children}</div>
      </main>
    </div>
  );
}

function Navigation({ viewer }: { viewer: Viewer }): ReactElement {
  const { pathname } = useLocation();
  const groups = STAFF_MENU.map(({ heading, items }) => ({
    heading,
    items: items.filter(
      ({ permission, feature }) =>
        viewer.permissions.includes(permission) && (!feature || viewer.features.includes(feature)),
    ),
  })).filter(({ items }) => items.length > 0);

  return (
    <>
      <nav
        aria-label="Main"
        className="grid flex-1 content-start gap-4 overflow-y-auto px-3 pt-1 pb-4"
      >
        {groups.map(({ heading, items }) => (
          <div key={heading ?? ""} className="grid">
            {heading && <p className="px-2.5 pb-1 font-medium text-muted text-xs">{heading}</p>}
            {items.map(({ label, to, icon: Icon, covers }) => (
              <NavLink
                key={to}
                to={to}
                end={to === "/bank"}
                data-covers={covers?.some((path) => pathname.startsWith(path)) || undefined}
                className="flex items-center gap-2.5 rounded-md px-2.5 py-1 font-medium text-muted hover:bg-line/60 hover:text-ink aria-[current]:bg-accent-wash aria-[current]:text-accent data-covers:bg-accent-wash data-covers:text-accent max-lg:py-2.5 lg:short:py-0.5"
              >
                <Icon aria-hidden className="size-4" />
                {label}
              </NavLink>
            ))}
          </div>
        ))}
      </nav>
      <div className="border-t px-5 py-3 lg:short:py-2">
        <p className="truncate font-medium">{viewer.name}</p>
        <p className="mb-1 truncate text-[13px] text-muted lg:short:hidden">
          <Readable>{viewer.email}</Readable>
        </p>
        <div className="flex items-center gap-4">
          {!viewer.viewedBy && (
            <Link to="/settings" className="link py-0.5">
              Settings
            </Link>
          )}
          <SignOut />
        </div>
      </div>
    </>
  );
}
