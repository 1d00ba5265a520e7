import type { GridActivity } from "~/access/model/suspension-rules";
import type { Factor } from "~db/vocabulary";

export const POLICY_LABELS: Record<Factor, string> = {
  none: "A second factor if they choose",
  email: "An emailed code or better",
  authenticator: "An authenticator app",
  passkey: "A passkey",
};

export const ACTIVITY_LABELS: Record<GridActivity, string> = {
  view: "View",
  "money-in": "Money in",
  "money-out": "Money out",
  "upload-documents": "Upload documents",
  "change-nominees": "Change nominees",
};

export const LIFTER_LABELS = {
  staff: "Staff, manager, owner",
  manager: "Manager, owner",
  owner: "Owner",
};
