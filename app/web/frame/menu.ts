import {
  ArrowLeftRight,
  Banknote,
  BookOpen,
  Building2,
  Calculator,
  FileText,
  Handshake,
  Inbox,
  Landmark,
  Layers,
  LayoutDashboard,
  ListChecks,
  type LucideIcon,
  Percent,
  Plug,
  ReceiptText,
  Scale,
  ScrollText,
  ShieldCheck,
  Stamp,
  UserRound,
  Users,
  Wallet,
} from "lucide-react";
import type { Permission } from "~/access/model/roles";
import type { Feature } from "~db/vocabulary";

export interface MenuItem {
  label: string;
  to: string;
  icon: LucideIcon;
  permission: Permission;
  /** It stays out of sight until the bank uses this. */
  feature?: Feature;
  /** Other addresses under which it is marked as the current one. */
  covers?: string[];
}

export const STAFF_MENU: { heading?: string; items: MenuItem[] }[] = [
  {
    items: [
      { label: "Dashboard", to: "/dashboard", icon: LayoutDashboard, permission: "report.view" },
      { label: "Accounts", to: "/accounts", icon: Wallet, permission: "account.list" },
      { label: "Customers", to: "/customers", icon: UserRound, permission: "customer.view" },
      { label: "Tills", to: "/tills", icon: Banknote, permission: "till.use", feature: "tills" },
      {
        label: "Cheques",
        to: "/cheques",
        icon: ReceiptText,
        permission: "cheque.list",
        feature: "cheques",
      },
      {
        label: "Batches",
        to: "/batches",
        icon: Layers,
        permission: "account.transfer",
        feature: "batches",
      },
      {
        label: "Other banks",
        to: "/payments",
        icon: ArrowLeftRight,
        permission: "payment.view",
        feature: "other-banks",
        covers: ["/payment-files", "/bank-statements", "/reconciliation", "/correspondents"],
      },
      { label: "Applications", to: "/applications", icon: Inbox, permission: "application.decide" },
      { label: "Documents", to: "/documents", icon: FileText, permission: "document.review" },
      { label: "Approvals", to: "/approvals", icon: Stamp, permission: "approval.view" },
      {
        label: "Loan calculator",
        to: "/loan-calculator",
        icon: Calculator,
        permission: "account.open",
      },
      { label: "Books", to: "/books", icon: BookOpen, permission: "journal.post" },
      { label: "Reports", to: "/reports", icon: Scale, permission: "report.view" },
      { label: "Audit trail", to: "/audit", icon: ScrollText, permission: "audit.view" },
    ],
  },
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
      { label: "Partners", to: "/partners", icon: Handshake, permission: "partnership.view" },
      { label: "Controls", to: "/controls", icon: ShieldCheck, permission: "bank.set-policy" },
      { label: "Connections", to: "/connections", icon: Plug, permission: "key.manage" },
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
