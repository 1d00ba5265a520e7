import type { MailFailure } from "~db/vocabulary";

/** What nodemailer adds to an error. */
type SmtpError = Error & {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
};

export interface Verdict {
  failure: MailFailure;
  /** The server has said no to this very mail, and would say the same in two minutes. */
  lasting: boolean;
}

// Only where a status stands, since an IP address in the reply has the same shape.
const STATUS = /(?:^\d{3}[ -]|\(#)(\d\.\d{1,3}\.\d{1,3})(?![\d.])/;
const ADDRESS = /[^\s<>]+@[^\s<>:]+/g;
const HOST_OR_LINK = /\S*:\/\/\S*|[\w-]+(\.[\w-]+)+/g;

// RFC 3463's statuses: no such mailbox or domain, bad syntax, moved, no mail taken.
const NO_SUCH_RECIPIENT = ["5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.1.10"];
const BAD_SENDER = ["5.1.7", "5.1.8"];
// Some servers give this status for a rate limit too, so the words must agree.
const MAILBOX_DISABLED = "5.2.1";

const BLAMES_RECIPIENT =
  /\b(user|recipient|mailbox) (is )?(unknown|not found|does not exist|disabled)|\b(no such|unknown|invalid) (local )?(user|recipient|mailbox)|unroute?able address/i;
// Servers put off their refusal of the sender, or of relaying, until they are given a recipient.
const BLAMES_HOST =
  /\b(sender|from address|helo|ehlo|client host|verification failed)\b|\bauth|\brelay(?! recipient table)|rcpthosts/i;

/** Only `refused` is final, and it erases the mail. So every doubt counts in the mail's favour. */
export function verdictOn(error: SmtpError, recipient: string): Verdict {
  const { code, command, response = "", responseCode = 0 } = error;
  const isAboutThisMail = code === undefined || code === "EMESSAGE" || command === "RCPT TO";
  if (!isAboutThisMail) return { failure: "server", lasting: false };
  if (responseCode < 500) return { failure: "deferred", lasting: false };
  if (command !== "RCPT TO") return { failure: "deferred", lasting: true };

  const status = STATUS.exec(response)?.[1] ?? "";
  // A reply quotes addresses and hosts, and those may hold any word.
  const words = response.replace(ADDRESS, "").replace(HOST_OR_LINK, "");
  if (BAD_SENDER.includes(status) || BLAMES_HOST.test(words))
    return { failure: "deferred", lasting: false };

  const quoted: string[] = response.toLowerCase().match(ADDRESS) ?? [];
  const namesAnother = quoted.length > 0 && !quoted.some((one) => one.startsWith(recipient));
  const isRefused = blamesRecipient(status, words) && !namesAnother;
  return { failure: isRefused ? "refused" : "deferred", lasting: true };
}

function blamesRecipient(status: string, words: string): boolean {
  const isByPolicy = status.startsWith("5.7.");
  if (status === MAILBOX_DISABLED) return /\b(disabled|inactive)\b/i.test(words);
  return NO_SUCH_RECIPIENT.includes(status) || (BLAMES_RECIPIENT.test(words) && !isByPolicy);
}
