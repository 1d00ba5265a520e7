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

// The numbers are RFC 3463's: no such mailbox or domain, bad syntax, moved, no mail taken, disabled.
const BLAMES_RECIPIENT =
  /\b5\.(1\.(1|2|3|6|10)|2\.1)\b|\b(user|recipient|mailbox) (is )?(unknown|not found|does not exist|disabled)|\b(no such|unknown|invalid) (local )?(user|recipient|mailbox)|unroute?able address/i;
// Servers put off their refusal of the sender, or of relaying, until they are given a recipient.
const BLAMES_HOST =
  /\b5\.1\.[78]\b|\b(sender|from address|helo|ehlo|client host)\b|\bauth|\brelay(?! recipient table)|rcpthosts/i;
const BY_POLICY = /\b5\.7\.\d+\b/;

/** Only `refused` is final, and it erases the mail. So every doubt counts in the mail's favour. */
export function verdictOn({ code, command, response = "", responseCode = 0 }: SmtpError): Verdict {
  const isAboutThisMail = code === undefined || code === "EMESSAGE" || command === "RCPT TO";
  if (!isAboutThisMail) return { failure: "server", lasting: false };

  // A reply quotes addresses, and those may hold any word.
  const words = response.replace(/\S+@\S+/g, "");
  if (responseCode < 500 || BLAMES_HOST.test(words)) return { failure: "deferred", lasting: false };
  const isRefused = command === "RCPT TO" && BLAMES_RECIPIENT.test(words) && !BY_POLICY.test(words);
  return { failure: isRefused ? "refused" : "deferred", lasting: true };
}
