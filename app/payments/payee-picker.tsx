import { Link, useSearchParams } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import { TextField } from "~/ui/fields";
import { HiddenValues } from "~/ui/form";
import { useListAddress } from "~/ui/list-address";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { Payee } from "./payees.server";

const SHOWN_AT_ONCE = 6;

interface Props {
  payees: Record<"own" | "saved" | "recent", Payee[]>;
  chosen: Payee | null;
  /** Under the field for a number. */
  hint?: ReactNode;
}

/** Whom a form pays. Each payee is a link to the same form, so one tap picks them without JavaScript. */
export function PayeePicker({
  payees,
  chosen,
  hint = "Twelve digits, at this bank or one of its partners.",
}: Props): ReactElement {
  if (chosen) return <Chosen {...chosen} />;
  return (
    <>
      <PayeeGroup title="Own accounts" payees={payees.own} />
      <PayeeGroup title="Saved payees" payees={payees.saved} />
      <PayeeGroup title="Paid recently" payees={payees.recent} />
      <TextField
        name="toAccountNumber"
        label="To account number"
        inputMode="numeric"
        className="max-w-52 tabular-nums"
        hint={hint}
      />
    </>
  );
}

/** The number cannot be edited here, so it never stands under another's name. */
function Chosen({ name, number }: Payee): ReactElement {
  const others = [...useSearchParams()[0]].filter(([key]) => key !== "to");
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <HiddenValues values={{ toAccountNumber: number }} />
      <p className="font-medium">To</p>
      <div className="flex items-center justify-between gap-3 rounded-lg bg-accent-wash px-3.5 py-2.5">
        <NameAndNumber name={name} number={number} />
        <Link
          replace
          to={{ search: `?${new URLSearchParams(others)}` }}
          className="link shrink-0 py-2"
        >
          Change<span className="sr-only"> payee</span>
        </Link>
      </div>
    </div>
  );
}

function PayeeGroup({ title, payees }: { title: string; payees: Payee[] }): ReactElement | null {
  if (payees.length === 0) return null;
  const more = payees.slice(SHOWN_AT_ONCE);
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <h2 className="font-medium">{title}</h2>
      <PayeeLinks payees={payees.slice(0, SHOWN_AT_ONCE)} />
      {more.length > 0 && (
        <details>
          <summary className="link cursor-pointer py-1.5">{more.length} more</summary>
          <PayeeLinks payees={more} />
        </details>
      )}
    </div>
  );
}

function PayeeLinks({ payees }: { payees: Payee[] }): ReactElement {
  const addressWith = useListAddress();
  return (
    <ul className="grid grid-cols-2 gap-2 sm:grid-cols-3">
      {payees.map((payee) => (
        <li key={payee.number} className="grid grid-cols-1">
          <Link
            replace
            to={addressWith({ to: payee.number })}
            className="rounded-md border border-edge/50 px-3 py-2 hover:bg-sunken"
          >
            <NameAndNumber {...payee} />
          </Link>
        </li>
      ))}
    </ul>
  );
}

function NameAndNumber({ name, number }: Payee): ReactElement {
  return (
    <div className="wrap-anywhere min-w-0">
      <p className="font-medium">{name}</p>
      <p className="text-[13px] text-muted tabular-nums">{inGroupsOfFour(number)}</p>
    </div>
  );
}
