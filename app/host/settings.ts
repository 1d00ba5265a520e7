import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseEnv } from "node:util";
import ipaddr from "ipaddr.js";
import { z } from "zod";
import { isLoopback, type Sender } from "~/outbox/mail/transport.server";
import { SetupError } from "~db/setup-error";

export interface Settings {
  host: string;
  port: number;
  publicUrl: string;
  dataDir: string;
  databaseUrl: string | undefined;
  secretKey: string | undefined;
  smtpUrl: URL | undefined;
  mailFrom: Sender;
  mailboxPort: number;
  metricsHost: string;
  metricsPort: number | undefined;
  trustedProxies: string[];
  webhookNetworks: string[];
  bankSignUp: "open" | "closed";
  logLevel: string;
}

export type Environment = Record<string, string | undefined>;

const A_PORT = "a port from 1 to 65535";
const port = z
  .string()
  .regex(/^\d+$/, A_PORT)
  .transform(Number)
  .pipe(z.number().min(1, A_PORT).max(65_535, A_PORT));

function address(expected: string, isSound: (url: URL) => boolean): z.ZodType<URL, string> {
  return z
    .string()
    .refine((text) => URL.canParse(text) && isSound(new URL(text)), expected)
    .transform((text) => new URL(text));
}

const SENDER =
  /^(?:"?(?<name>[^"<>]*?)"?\s*<(?<enclosed>[^\s<>@,]+@[^\s<>@,]+)>|(?<bare>[^\s<>@,]+@[^\s<>@,]+))$/;

const networks = z
  .string()
  .transform((list) => list.split(/[\s,]+/).filter(Boolean))
  .refine((all) => all.every(isNetwork), "IP addresses or CIDR blocks, separated by commas")
  .default([]);

const host = z
  .string()
  .regex(/^[\w.:-]+$/, "a host name or an IP address")
  .default("127.0.0.1");

export const settingsSchema = z.object({
  HOST: host,
  PORT: port.default(3000),
  PUBLIC_URL: address(
    "an address with no path, such as https://bank.example; http is for loopback only",
    (url) =>
      url.href === `${url.origin}/` &&
      (url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url.hostname))),
  ).optional(),
  DATA_DIR: z.string().default("./data"),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "an address such as postgres://user:password@host/database")
    .optional(),
  SECRET_KEY: z
    .string()
    .min(32, "at least 32 random characters, such as from `openssl rand -hex 32`")
    .optional(),
  SMTP_URL: address(
    "an address such as smtp://user:password@host:587 or smtps://host, with any % in it written as %25",
    (url) =>
      /^smtps?:$/.test(url.protocol) && url.hostname !== "" && !/%(?![\da-f]{2})/i.test(url.href),
  ).optional(),
  MAIL_FROM: z
    .string()
    .regex(SENDER, "an address, such as no-reply@bank.example or Name <no-reply@bank.example>")
    .optional(),
  MAILBOX_PORT: port.optional(),
  METRICS_HOST: host,
  METRICS_PORT: port.optional(),
  TRUSTED_PROXIES: networks,
  WEBHOOK_ALLOWED_NETWORKS: networks,
  BANK_SIGNUP: z.enum(["open", "closed"], { error: "open or closed" }).default("open"),
  LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], {
      error: "debug, info, warn, error or silent",
    })
    .default("info"),
});

function isNetwork(text: string): boolean {
  const [ip = ""] = text.split("/");
  const plain = ipaddr.IPv4.isValidFourPartDecimal(ip) || ipaddr.IPv6.isValid(ip);
  return plain && (ip === text || (ipaddr.isValidCIDR(text) && !text.endsWith("/0")));
}

/** The process's environment, over what a `.env` file in the working folder says. */
export function environment(): Environment {
  return {
    ...(existsSync(".env") ? parseEnv(readFileSync(".env", "utf8").replace(/^\uFEFF/, "")) : {}),
    ...process.env,
  };
}

/** Values are never quoted back, since some of them are secrets. */
export function readSettings(variables: Environment): Settings {
  const given = Object.entries(variables).filter(([, value]) => value?.trim());
  const parsed = settingsSchema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    throw new SetupError(
      parsed.error.issues
        .map(({ path, message }) => `${String(path[0])} must be ${message}.`)
        .join("\n"),
    );
  }

  const found = parsed.data;
  if (found.DATABASE_URL && !found.SECRET_KEY) {
    throw new SetupError(
      "SECRET_KEY must be set with DATABASE_URL, so that every node shares it. Make one with `openssl rand -hex 32`.",
    );
  }
  const publicUrl = found.PUBLIC_URL ?? new URL(`http://localhost:${found.PORT}`);
  const sender = SENDER.exec(found.MAIL_FROM ?? "")?.groups;
  return {
    host: found.HOST,
    port: found.PORT,
    publicUrl: publicUrl.origin,
    dataDir: resolve(found.DATA_DIR),
    databaseUrl: found.DATABASE_URL,
    secretKey: found.SECRET_KEY,
    smtpUrl: found.SMTP_URL,
    mailFrom: {
      name: sender?.name || "Counterfoil",
      address: sender?.enclosed ?? sender?.bare ?? `no-reply@${publicUrl.hostname}`,
    },
    mailboxPort: found.MAILBOX_PORT ?? found.PORT + 1,
    metricsHost: found.METRICS_HOST,
    metricsPort: found.METRICS_PORT,
    trustedProxies: found.TRUSTED_PROXIES,
    webhookNetworks: found.WEBHOOK_ALLOWED_NETWORKS,
    bankSignUp: found.BANK_SIGNUP,
    logLevel: found.LOG_LEVEL,
  };
}

export function isLoopbackOnly({ host, publicUrl }: Settings): boolean {
  return isLoopback(host) && isLoopback(new URL(publicUrl).hostname);
}
