import { useHref, useSubmit } from "@remix-run/react";
import { KeyRound } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { Banner } from "~/ui/banner";
import { Button } from "~/ui/button";
import { CONTROLS } from "~/ui/replies";

const OPTIONS_AT = {
  "sign-in": "/login/passkey",
  prove: "/login/code/passkey",
  add: "/settings/passkeys/new",
};

const CAUSES: Record<string, string> = {
  NotAllowedError:
    "No passkey was used. It was cancelled, or this device has none that it can unlock.",
  InvalidStateError: "This device already holds a passkey of yours.",
  SecurityError:
    "Passkeys need the portal's name in the address bar, such as localhost, and not a number.",
};

interface Props {
  purpose: keyof typeof OPTIONS_AT;
  intent: string;
  /** Fields of the surrounding form to send along. */
  fields?: string[];
  look?: "primary" | "secondary";
  /** It is its form's only button, so Enter in a field presses it. */
  takesEnter?: boolean;
  children: ReactNode;
}

/** Asks the device for a passkey, and posts its answer to the page. It is drawn only with JavaScript. */
export function PasskeyButton({
  purpose,
  intent,
  fields = [],
  look,
  takesEnter,
  children,
}: Props): ReactElement {
  const submit = useSubmit();
  // Fetched at the click, since a page may lie open for longer than a challenge lasts.
  const optionsAt = useHref(OPTIONS_AT[purpose]);
  const [fault, setFault] = useState<string | null>(null);

  async function ask(form: HTMLFormElement | null): Promise<void> {
    setFault(null);
    const [answer, device] = await Promise.all([
      fetch(optionsAt),
      import("@simplewebauthn/browser"),
    ]);
    if (answer.redirected) return location.reload();
    const { options: optionsJSON } = await answer.json();
    const credential = await (purpose === "add"
      ? device.startRegistration({ optionsJSON })
      : device.startAuthentication({ optionsJSON }));

    const typed = [...new FormData(form ?? undefined)].filter(([name]) => fields.includes(name));
    const sent = { ...Object.fromEntries(typed), credential: JSON.stringify(credential) };
    submit({ ...sent, [CONTROLS.intent]: intent }, { method: "post" });
  }

  return (
    <div className="grid gap-3 noscript:hidden">
      {fault && <Banner tone="bad">{fault}</Banner>}
      <Button
        look={look}
        type={takesEnter ? "submit" : "button"}
        onClick={(event) => {
          event.preventDefault();
          ask(event.currentTarget.form).catch(({ name }: Error) =>
            setFault(
              CAUSES[name] ??
                "This browser could not use a passkey. Try again, or use another way.",
            ),
          );
        }}
      >
        <KeyRound aria-hidden />
        {children}
      </Button>
    </div>
  );
}
