import { useRouteLoaderData } from "@remix-run/react";
import type { Shortfall } from "~/access/model/problems";
import type { Permission } from "~/access/model/roles";
import type { Feature, LoginKind } from "~db/vocabulary";

type RootData = Frame & { toast: { id: string; message: string } | null };

const UNKNOWN: RootData = { viewer: null, mailboxUrl: null, takesNewBanks: false, toast: null };

/** The root loader's data. An error page may have to do without it. */
export function useFrame(): RootData {
  return useRouteLoaderData<RootData>("root") ?? UNKNOWN;
}

/** Whether to show a way to something. The pipeline decides whether it works. */
export function useMay(permission: Permission): boolean {
  return useFrame().viewer?.permissions.includes(permission) ?? false;
}

export function useIsStaff(): boolean {
  return useFrame().viewer?.kind === "staff";
}

export interface Viewer {
  name: string;
  email: string;
  kind: LoginKind;
  bankName: string | null;
  /** What they may do somewhere. It chooses what to show, and grants nothing. */
  features: Feature[];
  permissions: Permission[];
  invitations: number;
  locale: string | null;
  timeZone: string | null;
  /** What their banks' policies ask them to mend. */
  shortfalls: { code: Shortfall; message: string }[];
  /** Set while somebody else is looking at the portal as this person. */
  viewedBy: { name: string; until: string; timeZone: string } | null;
}

export interface Frame {
  viewer: Viewer | null;
  mailboxUrl: string | null;
  takesNewBanks: boolean;
}
