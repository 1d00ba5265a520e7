import {
  Building2,
  Landmark,
  ListChecks,
  type LucideIcon,
  Percent,
  Users,
  Wallet,
} from "lucide-react";
import type { Permission } from "~/access/roles";

export interface MenuItem {
  label: string;
  to: string;
  icon: LucideIcon;
  permission: Permission;
}

export const STAFF_MENU: { heading?: string; items: MenuItem[] }[] = [
  { items: [{ label: "Accounts", to: "/accounts", icon: Wallet, permission: "account.list" }] },
  {
    heading: "Manage",
    items: [
      { label: "Staff", to: "/staff", icon: Users, permission: "staff.list" },
      { label: "Branches", to: "/branches", icon: Building2, permission: "branch.list" },
      {
        label: "Account types",
        to: "/account-types",
        icon: Percent,
        permission: "account-type.list",
      },
      { label: "Bank details", to: "/bank", icon: Landmark, permission: "bank.edit" },
      {
        label: "Set-up checklist",
        to: "/setup",
        icon: ListChecks,
        permission: "bank.view-checklist",
      },
    ],
  },
];
