import { labelOf } from "~/access/model/roles";
import { operationNamed } from "~/access/run/catalogue.server";
import { inGroupsOfFour } from "~/values/account-number-format";
import { DEEDS } from "./deeds";

const IRREGULAR: Record<string, string> = {
  apply: "applied",
  begin: "began",
  choose: "chose",
  give: "gave",
  log: "logged",
  make: "made",
  pay: "paid",
  reset: "reset",
  run: "ran",
  send: "sent",
  set: "set",
  stop: "stopped",
  take: "took",
  transfer: "transferred",
  withdraw: "withdrew",
  write: "wrote",
};

const AT_A_BRANCH = /^(branch\.|till\.open|staff\.invite)/;

interface Recorded {
  operation: string;
  outcome: string;
  actor: string | null;
  recordKind: string | null;
  recordName: string | null;
  details: string;
}

const inThePast = (deed: string): string =>
  deed.replace(
    /^(\w+)(?:( or )(\w+))?/,
    (_all, verb, or = "", other) => pastOf(verb) + or + (other ? pastOf(other) : ""),
  );

const pastOf = (verb: string): string => IRREGULAR[verb] ?? `${verb.replace(/e$/, "")}ed`;

/** Such as "Sam Teller paid a withdrawal from account 1234 5678 9012." */
export function sentenceOf({
  operation,
  outcome,
  actor,
  recordKind,
  recordName,
  details,
}: Recorded): string {
  const who =
    actor?.replace(/ \([^()]*\)(,.*)?$/, (_all, through) => (through ? `${through},` : "")) ??
    "The portal";
  const record = recordKind === "account" && recordName ? inGroupsOfFour(recordName) : recordName;
  const isRequest = "awaitsApproval" in Object(JSON.parse(details));
  // What an operation makes has no name yet if it was refused or waits, and the record is its branch or bank.
  const isNamed =
    record !== null &&
    !(recordKind === "bank" || (recordKind === "branch" && !AT_A_BRANCH.test(operation)));
  const deed =
    DEEDS[operation]?.replace(
      /(?:the )?(account type|account|journal|entry|branch|key|import|batch|role)? ?%/,
      (all, noun) =>
        isNamed
          ? all.replace("%", () => record)
          : noun
            ? `${/^[aeiou]/.test(noun) ? "an" : "a"} ${noun}`
            : all.replace("%", "a record"),
    ) ??
    `open a page that needs “${labelOf(operationNamed(operation)?.permission ?? "site.find-home")}”${isNamed ? `, about ${record}` : ""}`;

  if (outcome === "denied") return `${who} tried to ${deed}.`;
  return `${who} ${isRequest ? `asked for approval to ${deed}` : inThePast(deed)}.`;
}
