import { CircleCheck } from "lucide-react";
import type { ReactElement } from "react";
import { useFrame } from "./frame-data";
import { Readable } from "./readable";

/** Comes and goes by CSS alone, so that it needs no JavaScript. */
export function Toast(): ReactElement {
  const { toast } = useFrame();
  return (
    <div
      role="status"
      className="pointer-events-none fixed inset-x-4 bottom-5 z-50 flex justify-center print:hidden"
    >
      {toast && (
        <p
          key={toast.id}
          className="flex animate-toast items-center gap-2 rounded-lg bg-ink px-4 py-2.5 font-medium text-canvas shadow-lg"
        >
          <CircleCheck aria-hidden className="size-4 shrink-0" />
          <Readable>{toast.message}</Readable>
        </p>
      )}
    </div>
  );
}
