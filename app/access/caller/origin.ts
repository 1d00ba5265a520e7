import type { Rules } from "../model/operation";
import { Forbidden, NotFound } from "../model/problems";
import type { Call, Site } from "../model/runtime";

/**
 * Refuses a change that another site's page asked for. Browsers send at least one of the two
 * headers with every POST; a program that sends neither has no victim's cookie to ride on.
 */
export function checkOrigin(
  operation: Rules,
  { origin, fetchSite, fromHost }: Call,
  site: Site,
): void {
  if (operation.hostOnly && !fromHost) throw new NotFound();
  if (operation.reads) return;
  const foreign =
    origin === undefined
      ? fetchSite !== undefined && fetchSite !== "same-origin" && fetchSite !== "none"
      : !site.allowedOrigins.includes(origin);
  if (foreign) {
    throw new Forbidden(
      "foreign-origin",
      `This form was not sent from ${site.publicUrl}, so nothing was done.`,
    );
  }
}
