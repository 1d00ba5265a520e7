import { Link } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import type { Shortfall } from "~/access/model/problems";
import { Banner } from "~/ui/banner";
import { useFrame } from "~/ui/frame-data";
import { Page } from "~/ui/page";
import type { ShownOnce } from "~/ui/replies";
import { MENDED_AT } from "./mended-at";

/** A page under the caller's own settings. It says so if a bank's policy is what led here. */
export function SettingsPage({
  mends = [],
  children,
  ...page
}: {
  title: string;
  lead?: ReactNode;
  mends?: Shortfall[];
  children: ReactNode;
}): ReactElement {
  const shortfalls = useFrame().viewer?.shortfalls.filter(({ code }) => mends.includes(code)) ?? [];
  return (
    <Page narrow {...page} trail={[["My settings", "/settings"]]}>
      {shortfalls.map(({ message }) => (
        <Banner key={message} tone="caution">
          {message}
        </Banner>
      ))}
      {children}
    </Page>
  );
}

export function Shortfalls(): ReactElement {
  const shortfalls = useFrame().viewer?.shortfalls ?? [];
  return (
    <>
      {shortfalls.map(({ code, message }) => (
        <Banner key={message} tone="caution">
          {message} Until then, you can see and do nothing there.{" "}
          <Link to={MENDED_AT[code]} className="font-medium underline">
            Do it now
          </Link>
        </Banner>
      ))}
    </>
  );
}

export function recoveryCodesShown({ recoveryCodes }: { recoveryCodes: string[] }): ShownOnce {
  return {
    title: "Save your recovery codes",
    note: "Each signs you in once if you lose your authenticator. They are shown only now, so print them or put them in a password manager.",
    secrets: recoveryCodes,
    next: "/settings",
  };
}
