import { z } from "zod";
import { paragraph } from "./text";

/** What every form that suspends or lifts has. */
export const suspensionFields = {
  suspended: z.stringbool().default(true),
  reason: paragraph(500, "Give a reason."),
};
