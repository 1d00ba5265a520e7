import type { FileFormat } from "~db/vocabulary";

export const FORMAT_NAMES: Record<FileFormat, string> = {
  "pain.001.001.09": "ISO 20022 pain.001.001.09",
  "pain.001.001.03": "ISO 20022 pain.001.001.03 (older)",
  csv: "Plain CSV",
};
