import type { ContactChannel } from "~db/vocabulary";

export const CHANNEL_LABELS: Record<ContactChannel, string> = {
  phone: "Phone",
  email: "Email",
  "in-person": "In person",
  other: "Other",
};
