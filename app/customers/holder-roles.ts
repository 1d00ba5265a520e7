import type { HolderRole } from "~db/vocabulary";

export const HOLDER_ROLES: Record<HolderRole, string> = {
  first: "Holder",
  joint: "Joint holder",
  signatory: "Signatory",
  guardian: "Guardian",
};
