import type { StaffRelation } from "~db/vocabulary";

export const RELATION_LABELS: Record<StaffRelation, string> = {
  own: "The same person",
  relative: "A relative",
};
