import type { ReactElement, ReactNode } from "react";
import { useIsStaff } from "~/ui/frame-data";
import { Page } from "~/ui/page";
import type { AccountHeading } from "./accounts.server";

interface Props {
  title: string;
  account: AccountHeading;
  actions?: ReactNode;
  narrow?: boolean;
  children: ReactNode;
}

/** A page under an account, with the way back to it. */
export function UnderAccount({ account, narrow = true, ...page }: Props): ReactElement {
  const name = useIsStaff() ? account.holderName : account.typeName;
  return (
    <Page
      {...page}
      narrow={narrow}
      lead={account.description}
      trail={[
        ["Accounts", "/accounts"],
        [name, `/accounts/${account.id}`],
      ]}
    />
  );
}
