import { useRouteLoaderData } from "@remix-run/react";
import type { Permission } from "~/access/roles";
import type { Frame } from "~/identity/view-frame.server";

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
