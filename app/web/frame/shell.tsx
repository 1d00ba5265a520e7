import { useLocation } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import { useEffect, useRef } from "react";
import { useFrame } from "~/ui/frame-data";
import { LightFrame } from "./light-frame";
import { StaffFrame } from "./staff-frame";
import { ViewingBanner } from "./viewing-banner";

/** The frame that suits whoever is looking. */
export function Shell({ children }: { children: ReactNode }): ReactElement {
  const { viewer } = useFrame();
  const { pathname } = useLocation();
  const shown = useRef(pathname);
  // A page that arrives without a reload must still be where the keyboard and a screen reader are.
  useEffect(() => {
    const main = document.getElementById("main");
    if (shown.current !== pathname && !main?.contains(document.activeElement))
      main?.focus({ preventScroll: true });
    shown.current = pathname;
  }, [pathname]);

  return (
    <>
      <ViewingBanner viewer={viewer} />
      {viewer?.kind === "staff" ? (
        <StaffFrame viewer={viewer}>{children}</StaffFrame>
      ) : (
        <LightFrame viewer={viewer}>{children}</LightFrame>
      )}
    </>
  );
}
