import { CircleAlert, Info } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { TONES, type Tone } from "./badge";
import { Readable } from "./readable";

export function Banner({ tone, children }: { tone: Tone; children: ReactNode }): ReactElement {
  const Icon = tone === "bad" || tone === "caution" ? CircleAlert : Info;
  return (
    <div
      role={tone === "bad" ? "alert" : undefined}
      className={`flex gap-2.5 rounded-lg px-3.5 py-3 ${TONES[tone]}`}
    >
      <Icon aria-hidden className="mt-0.5 size-4 shrink-0" />
      <div className="min-w-0">
        <Readable>{children}</Readable>
      </div>
    </div>
  );
}
