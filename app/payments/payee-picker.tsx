import { Link, useSearchParams } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import { TextField } from "~/ui/fields";
import { HiddenValues } from "~/ui/form";
import { useListAddress } from "~/ui/list-address";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { Payee } from "./payees.server";

const SHOWN_AT_ONCE = 6;

/** A payee as a form offers them. `to` picks them in its address. */
interface Offered {
  to: string;
  name: string;
  account: string;
}

const offered = ({ name, number }: Payee): Offered => ({
  to: number,
  name,
  account: inGroupsOfFour(number),
});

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
  if (chosen)
    return <ChosenPayee {...offered(chosen)} values={{ toAccountNumber: chosen.number }} />;
  return (
    <>
      <PayeeGroup title="Own accounts" payees={payees.own.map(offered)} />
      <PayeeGroup title="Saved payees" payees={payees.saved.map(offered)} />
      <PayeeGroup title="Paid recently" payees={payees.recent.map(offered)} />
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
export function ChosenPayee({
  values,
  ...payee
}: Omit<Offered, "to"> & { values: Record<string, string | undefined> }): ReactElement {
  const others = [...useSearchParams()[0]].filter(([key]) => key !== "to");
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <HiddenValues values={values} />
      <p className="font-medium">To</p>
      <div className="flex items-center justify-between gap-3 rounded-lg bg-accent-wash px-3.5 py-2.5">
        <NameAndNumber {...payee} />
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

export function PayeeGroup({
  title,
  payees,
}: {
  title: string;
  payees: Offered[];
}): ReactElement | null {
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

function PayeeLinks({ payees }: { payees: Offered[] }): ReactElement {
  const addressWith = useListAddress();
  return (
    <ul className="grid grid-cols-2 gap-2 sm:grid-cols-3">
      {payees.map((payee) => (
        <li key={payee.to} className="grid grid-cols-1">
          <Link
            replace
            to={addressWith({ to: payee.to })}
            className="rounded-md border border-edge/50 px-3 py-2 hover:bg-sunken"
          >
            <NameAndNumber {...payee} />
          </Link>
        </li>
      ))}
    </ul>
  );
}

function NameAndNumber({ name, account }: Omit<Offered, "to">): ReactElement {
  return (
    <div className="wrap-anywhere min-w-0">
      <p className="font-medium">{name}</p>
      <p className="text-[13px] text-muted tabular-nums">{account}</p>
    </div>
  );
}
