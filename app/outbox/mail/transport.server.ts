import { createTransport, type Transporter } from "nodemailer";
import { encodeWord } from "nodemailer/lib/mime-funcs";
import { withLogo } from "~emails/draw";
import type { Branding } from "./branding.server";
import type { Message } from "./queue.server";

const CONNECT_TIMEOUT_MS = 10_000;
const LOGO_ID = "logo@counterfoil";
const SILENCE_TIMEOUT_MS = 30_000;
// For a server that is never quite silent, and never done.
const SEND_TIMEOUT_MS = 60_000;
const IDLE_MS = 5000;
// As many as the worker's lanes send at once, or a code could queue here behind bulk mail.
const CONNECTIONS = 10;
const ENCODED_WORD_LENGTH = 52;

export interface Sender {
  name: string;
  address: string;
}

export interface Outgoing {
  id: string;
  recipient: string;
  message: Message;
  branding?: Branding | undefined;
}

export interface Transport {
  /** Resolves once the mail is in the next party's hands. */
  (mail: Outgoing): Promise<void>;
  /** Ends the connections that were kept for more mail, and would keep the process alive. */
  hangUp?(): void;
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[?::1\]?)$/i.test(hostname);
}

export function smtpTransport(url: URL, from: Sender): Transport {
  let pool: Transporter | undefined;
  const send = async (mail: Outgoing): Promise<void> => {
    pool ??= connectionPool(url);
    await pool.sendMail({ ...compose(mail, from), signal: AbortSignal.timeout(SEND_TIMEOUT_MS) });
  };
  return Object.assign(send, {
    hangUp(): void {
      pool?.close();
      pool = undefined;
    },
  });
}

function connectionPool(url: URL): Transporter {
  const secure = url.protocol === "smtps:" || url.port === "465";
  const local = isLoopback(url.hostname);
  const login = { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) };
  return createTransport({
    pool: true,
    maxConnections: CONNECTIONS,
    idleTimeout: IDLE_MS,
    host: url.hostname.replace(/^\[|\]$/g, ""),
    port: Number(url.port || (secure ? 465 : 587)),
    secure,
    // Plain text may cross loopback and nothing else.
    requireTLS: !secure && !local,
    // Where plain text would do, so does a relay's home-made certificate.
    tls: { rejectUnauthorized: secure || !local },
    ...(login.user ? { auth: login } : {}),
    connectionTimeout: CONNECT_TIMEOUT_MS,
    greetingTimeout: CONNECT_TIMEOUT_MS,
    socketTimeout: SILENCE_TIMEOUT_MS,
  });
}

/** The bytes that a mail server would be given. */
export async function serialise(mail: Outgoing, from: Sender): Promise<Buffer> {
  const transporter = createTransport({ streamTransport: true, buffer: true });
  const { message } = await transporter.sendMail(compose(mail, from));
  if (!Buffer.isBuffer(message)) throw new Error("nodemailer returned a stream");
  return message;
}

type Composed = Parameters<ReturnType<typeof createTransport>["sendMail"]>[0];

function compose({ id, recipient, message, branding }: Outgoing, host: Sender): Composed {
  // A mail reader would decode a typed "=?...?=" in a name, and there it cannot be encoded twice.
  const from = branding
    ? {
        name: branding.name.replaceAll("=?", "= ?"),
        address: branding.senderAddress ?? host.address,
      }
    : host;
  const logo = branding?.logo && {
    filename: "logo",
    cid: LOGO_ID,
    contentType: branding.logoType ?? undefined,
    content: branding.logo,
  };
  const files = (message.attachments ?? []).map(({ base64, ...file }) => ({
    ...file,
    content: Buffer.from(base64, "base64"),
  }));
  return {
    from,
    ...(branding?.replyTo && { replyTo: { name: "", address: branding.replyTo } }),
    // As an object, so that no character in it can add a second recipient.
    to: { name: "", address: recipient },
    // A bounce quotes the message, links and all, so it must never go to a bank.
    envelope: { from: host.address, to: [{ name: "", address: recipient }] },
    // The same on every attempt, so that a mailbox can drop a copy sent again after a crash.
    messageId: `<${id}@${from.address.split("@").at(-1)}>`,
    headers: { "Auto-Submitted": "auto-generated" },
    subject: asHeaderText(message.subject),
    text: message.text,
    html: logo ? withLogo(message.html, LOGO_ID) : message.html,
    attachments: logo ? [...files, logo] : files,
    disableFileAccess: true,
    disableUrlAccess: true,
  };
}

/** nodemailer leaves ASCII as it is, and a mail reader would decode a typed "=?utf-8?q?...?=". */
function asHeaderText(text: string): string {
  return text.includes("=?") ? encodeWord(text, "B", ENCODED_WORD_LENGTH) : text;
}
