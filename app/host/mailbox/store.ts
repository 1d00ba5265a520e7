import { mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { ParsedMail } from "mailparser";
import {
  type Sender,
  serialise,
  smtpTransport,
  type Transport,
} from "~/outbox/mail/transport.server";
import type { Settings } from "../settings";

const MESSAGES_KEPT = 200;

/** Mail that no server carries, as one .eml file a message. */
export class MailboxStore {
  private readonly folder: string;

  constructor(dataDir: string) {
    this.folder = join(dataDir, "mail");
  }

  transport(from: Sender): Transport {
    return async (mail) => {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      const path = join(this.folder, `${Date.now()}-${mail.id}`);
      await writeFile(path, await serialise(mail, from), { mode: 0o600 });
      await rename(path, `${path}.eml`);
      for (const name of (await this.names()).slice(MESSAGES_KEPT))
        await rm(join(this.folder, name), { force: true });
    };
  }

  /** Newest first. */
  async names(): Promise<string[]> {
    const names = await readdir(this.folder).catch(() => []);
    return names
      .filter((name) => name.endsWith(".eml"))
      .sort()
      .reverse();
  }

  async read(name: string): Promise<ParsedMail | null> {
    if (!/^[\w-]+\.eml$/.test(name)) return null;
    const { simpleParser } = await import("mailparser");
    return readFile(join(this.folder, name)).then(
      (source) => simpleParser(source),
      () => null,
    );
  }
}

/** The mail server if there is one, and else the local mailbox. */
export function transportFor({ smtpUrl, mailFrom, dataDir }: Settings): Transport {
  return smtpUrl ? smtpTransport(smtpUrl, mailFrom) : new MailboxStore(dataDir).transport(mailFrom);
}
