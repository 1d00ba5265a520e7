/** The newest release of the time zone database that a supported Node was seen to carry. */
const KNOWN_RELEASE = "2026e";

/**
 * A bank's business date comes from Node's own copy of the time zone database. Its releases are
 * named by year and letter, and a year has never passed without one.
 */
export function zoneDataWarning(release: string | undefined, now: Date): string | null {
  const lastYears = `${now.getUTCFullYear() - 1}a`;
  if (!release || (release >= KNOWN_RELEASE && release >= lastYears)) return null;
  return (
    `This Node's time zone data (${release}) is out of date. Where the clocks' rules have changed ` +
    "since, a bank's day begins at the wrong hour, and postings near midnight get the wrong date. " +
    "Install the newest release of a supported Node, or point ICU_TIMEZONE_FILES_DIR at newer ICU zone files."
  );
}
