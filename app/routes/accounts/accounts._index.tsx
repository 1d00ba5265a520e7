import { useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { CustomerAccountList } from "~/accounts/customer-account-list";
import { listAccounts } from "~/accounts/list-accounts.server";
import { StaffAccountList } from "~/accounts/staff-account-list";
import { useIsStaff } from "~/ui/frame-data";
import { titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Accounts");
export const loader = page(listAccounts);

export default function Accounts(): ReactElement {
  const list = useLoaderData<typeof loader>();
  return useIsStaff() ? <StaffAccountList {...list} /> : <CustomerAccountList {...list} />;
}
