import type { ReactElement, ReactNode } from "react";

export const TONES = {
  neutral: "bg-sunken text-muted",
  good: "bg-accent-wash text-accent",
  info: "bg-info-wash text-info",
  caution: "bg-caution-wash text-caution",
  bad: "bg-bad-wash text-bad",
};
export type Tone = keyof typeof TONES;

export function Badge({
  tone = "neutral",
  children,
}: {
  tone?: Tone;
  children: ReactNode;
}): ReactElement {
  return (
    <span
      className={`inline-block whitespace-nowrap rounded px-1.5 py-0.5 font-medium text-xs ${TONES[tone]}`}
    >
      {children}
    </span>
  );
}
