import { type ReactElement, useEffect, useRef } from "react";
import { Select } from "~/ui/fields";
import { useField } from "~/ui/form";
import type { Choice } from "~/values/choice";
import { findZone } from "~/values/time-zones";

const WITHOUT_SCRIPTS = "UTC";

/** A new bank's time zone, which starts as the browser's. */
export function TimeZoneField({ choices }: { choices: Choice[] }): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const { replied } = useField("timeZone");
  useEffect(() => {
    const select = box.current?.querySelector("select");
    // What was sent, or chosen before the scripts arrived, stands.
    if (replied || select?.value !== WITHOUT_SCRIPTS) return;
    const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
    select.value = findZone(choices, own) ?? WITHOUT_SCRIPTS;
  }, [choices, replied]);

  return (
    <div ref={box}>
      <Select
        name="timeZone"
        label="Time zone"
        choices={choices}
        defaultValue={WITHOUT_SCRIPTS}
        hint="Choose a city that keeps your time. It decides when the business day ends."
      />
    </div>
  );
}
