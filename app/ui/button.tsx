import { Link, type LinkProps, useNavigation } from "@remix-run/react";
import { LoaderCircle } from "lucide-react";
import { type ButtonHTMLAttributes, type ReactElement, useEffect, useId, useState } from "react";
import type { Offer } from "~/access/model/context";

const SHAPE =
  "inline-flex min-h-9 cursor-pointer items-center justify-center gap-2 whitespace-nowrap rounded-md border px-3.5 font-medium disabled:cursor-not-allowed disabled:opacity-60 [&>svg]:size-4";

const LOOKS = {
  primary: `${SHAPE} border-transparent bg-accent text-on-accent hover:bg-accent-strong`,
  secondary: `${SHAPE} border-edge/50 bg-surface hover:bg-sunken`,
  danger: `${SHAPE} border-transparent bg-bad text-surface`,
  quiet:
    "link inline-flex min-h-6 cursor-pointer items-center gap-1.5 whitespace-nowrap disabled:cursor-not-allowed disabled:opacity-60 [&>svg]:size-3.5",
};
type Look = keyof typeof LOOKS;

interface SubmitProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  look?: Look;
}

/** Submits its form. While a form is on its way, the pressed button spins and none sends again. */
export function Submit({
  look = "primary",
  className = "",
  children,
  ...rest
}: SubmitProps): ReactElement {
  const { state, formMethod } = useNavigation();
  const posting = formMethod?.toUpperCase() === "POST";
  const [pressed, setPressed] = useState(false);
  useEffect(() => {
    if (!posting) setPressed(false);
  }, [posting]);
  const busy = posting && pressed;
  // A reply is drawn while the page's data is still reloading, and its buttons must work at once.
  const held = busy || state === "submitting";

  return (
    <button
      type="submit"
      aria-busy={busy || undefined}
      aria-disabled={held || undefined}
      onClick={(event) => (held ? event.preventDefault() : setPressed(true))}
      className={`${LOOKS[look]} ${className}`}
      {...rest}
    >
      {busy && <LoaderCircle aria-hidden className="animate-spin" />}
      {children}
    </button>
  );
}

/** For what happens in the browser alone. */
export function Button({ look = "secondary", ...rest }: SubmitProps): ReactElement {
  return <button type="button" className={LOOKS[look]} {...rest} />;
}

export function ButtonLink({
  look = "secondary",
  className = "",
  ...rest
}: LinkProps & { look?: Look }): ReactElement {
  return <Link className={`${LOOKS[look]} ${className}`} {...rest} />;
}

/** An action that stays visible when a suspension bars it, disabled and with the reason. */
export function OfferLink({
  offer,
  children,
  ...rest
}: LinkProps & { offer: Offer; look?: Look }): ReactElement | null {
  const reasonId = useId();
  if (!offer) return null;
  if (!offer.barredBy) return <ButtonLink {...rest}>{children}</ButtonLink>;
  return (
    <>
      <button
        type="button"
        disabled
        aria-describedby={reasonId}
        title={offer.barredBy}
        className={LOOKS.secondary}
      >
        {children}
      </button>
      <span id={reasonId} hidden>
        {offer.barredBy}
      </span>
    </>
  );
}
