import type { ReactElement, ReactNode } from "react";
import { useFrame } from "../frame-data";
import { LightFrame } from "./light-frame";
import { StaffFrame } from "./staff-frame";
import { ViewingBanner } from "./viewing-banner";

/** The frame that suits whoever is looking. */
export function Shell({ children }: { children: ReactNode }): ReactElement {
  const { viewer } = useFrame();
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
