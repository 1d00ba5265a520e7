import type { ReactElement, ReactNode } from "react";
import { useFrame } from "../frame-data";
import { LightFrame } from "./light-frame";
import { StaffFrame } from "./staff-frame";

/** The frame that suits whoever is looking. */
export function Shell({ children }: { children: ReactNode }): ReactElement {
  const { viewer } = useFrame();
  return viewer?.kind === "staff" ? (
    <StaffFrame viewer={viewer}>{children}</StaffFrame>
  ) : (
    <LightFrame viewer={viewer}>{children}</LightFrame>
  );
}
