import { Link, useLocation } from "@remix-run/react";
import type { ReactElement, ReactNode } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Banner } from "~/ui/banner";
import { TextField } from "~/ui/fields";
import { useFormReply } from "~/ui/form";
import { ChosenPayee, PayeeGroup } from "../payee-picker";
import { describeElsewhere, PARTY_COLUMNS } from "./party";
import type { viewPaymentForm } from "./payments.server";

/** For codes, which a phone's keyboard must not correct. */
export const CODE = { autoCapitalize: "characters", spellCheck: false };

/** Fields that few need. They are unfolded once one holds something or has a message. */
export function Folded({
  summary,
  names,
  children,
}: {
  summary: string;
  names: readonly string[];
  children: ReactNode;
}): ReactElement {
  const reply = useFormReply();
  return (
    <details open={names.some((name) => reply?.values[name] || reply?.problem?.fields[name])}>
      <summary className="link cursor-pointer py-1.5">{summary}</summary>
      <div className="mt-3 grid grid-cols-1 gap-5">{children}</div>
    </details>
  );
}

export function AccountElsewhereInputs(): ReactElement {
  return (
    <>
      <div className="grid grid-cols-1 gap-2">
        <TextField {...CODE} name="iban" label="IBAN" hint="With or without spaces." />
        <Folded summary="The account has no IBAN" names={["accountNumber", "bankCode"]}>
          <TextField {...CODE} optional name="accountNumber" label="Account number" />
          <BankCodeInput />
        </Folded>
      </div>
      <BicInput />
    </>
  );
}

export function BankCodeInput({ value }: { value?: string | null }): ReactElement {
  return (
    <TextField
      {...CODE}
      optional
      name="bankCode"
      label="Bank code"
      hint="Such as a routing number or sort code. A BIC will do instead."
      defaultValue={value}
    />
  );
}

export function BicInput({ value }: { value?: string | null }): ReactElement {
  return (
    <TextField
      {...CODE}
      optional
      name="bic"
      label="BIC"
      className="max-w-52"
      defaultValue={value}
    />
  );
}

export function PartyInputs({ nameHint }: { nameHint?: string }): ReactElement {
  return (
    <>
      <TextField name="name" label="Payee's name" optional={Boolean(nameHint)} hint={nameHint} />
      <AccountElsewhereInputs />
      <div className="grid grid-cols-2 gap-4">
        <TextField optional name="town" label="Town" hint="The payee's." />
        <TextField {...CODE} optional name="country" label="Country" hint="Two letters, like DE." />
      </div>
    </>
  );
}

/** Whom a form pays at another bank: somebody paid before, or a new payee. */
export function PartyPicker({
  recent,
  chosen,
  isOffered,
  newPayeeNeedsCode,
}: Pick<
  ResultOf<typeof viewPaymentForm>,
  "recent" | "chosen" | "isOffered" | "newPayeeNeedsCode"
>): ReactElement {
  const { pathname, search } = useLocation();
  if (!isOffered)
    return <Banner tone="caution">This bank does not send payments to other banks.</Banner>;
  if (chosen)
    return (
      <ChosenPayee
        name={chosen.name}
        account={describeElsewhere(chosen)}
        values={Object.fromEntries(PARTY_COLUMNS.map((name) => [name, chosen[name] ?? undefined]))}
      />
    );
  const proving = new URLSearchParams({ fresh: "yes", returnTo: pathname + search });
  return (
    <>
      <PayeeGroup
        title="Paid recently"
        payees={recent.map((one) => ({
          to: one.id,
          name: one.name,
          account: describeElsewhere(one),
        }))}
      />
      {newPayeeNeedsCode && (
        <Banner tone="info">
          To pay somebody for the first time,{" "}
          <Link to={`/login/code?${proving}`} className="font-medium underline">
            confirm with a code that it is you
          </Link>{" "}
          before you fill this in.
        </Banner>
      )}
      <PartyInputs />
    </>
  );
}
