import type { ParsedMail } from "mailparser";
import type { ReactElement, ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { Logo } from "~/ui/logo";
import styles from "~/ui/styles.css?url";

export interface Stored {
  name: string;
  mail: ParsedMail;
}

function recipientOf({ to }: ParsedMail): string {
  return [to ?? []]
    .flat()
    .map(({ text }) => text)
    .join(", ");
}

function document(title: string, content: ReactNode): string {
  return `<!DOCTYPE html>${renderToStaticMarkup(
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{title}</title>
        <link rel="stylesheet" href={styles} />
        <link rel="icon" href="/favicon.svg" />
      </head>
      <body>
        <header className="border-b bg-surface">
          <a
            href="/"
            className="mx-auto flex h-14 max-w-3xl items-center gap-2.5 px-4 font-semibold text-base"
          >
            <Logo /> Local mailbox
          </a>
        </header>
        <main className="mx-auto grid max-w-3xl grid-cols-1 gap-4 px-4 py-6">{content}</main>
      </body>
    </html>,
  )}`;
}

export function inboxPage(messages: Stored[]): string {
  return document(
    "Local mailbox",
    <>
      <div className="flex items-baseline justify-between">
        <h1 className="font-semibold text-2xl tracking-tight">Everyone's mail</h1>
        <a href="/" className="link py-1">
          Check again
        </a>
      </div>
      <p className="text-muted">
        SMTP_URL is not set, so mail stays on this machine. The newest is first.
      </p>
      <ul className="panel divide-y">
        {messages.map((stored) => (
          <Row key={stored.name} {...stored} />
        ))}
        {messages.length === 0 && (
          <li className="px-5 py-12 text-center text-muted">Nothing has been sent yet.</li>
        )}
      </ul>
    </>,
  );
}

function Row({ name, mail }: Stored): ReactElement {
  return (
    <li>
      <a
        href={`/messages/${name}`}
        className="flex flex-wrap items-baseline justify-between gap-x-4 px-5 py-3 hover:bg-sunken/50"
      >
        <span className="min-w-0">
          <span className="block font-medium">{mail.subject}</span>
          <span className="text-muted">To {recipientOf(mail)}</span>
        </span>
        <span className="text-[13px] text-muted">
          {mail.date?.toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" })}
        </span>
      </a>
    </li>
  );
}

export function messagePage({ name, mail }: Stored): string {
  // The odd parts of the split are the links.
  const parts = (mail.text ?? "").split(/(https?:\/\/\S+)/);
  return document(
    mail.subject ?? "Message",
    <>
      <h1 className="font-semibold text-2xl tracking-tight">{mail.subject}</h1>
      <p className="text-muted">To {recipientOf(mail)}</p>
      <div className="panel wrap-anywhere whitespace-pre-wrap p-5">
        {parts.map((part, index) =>
          index % 2 === 0 ? (
            part
          ) : (
            <a key={part} href={part} className="link">
              {part}
            </a>
          ),
        )}
      </div>
      <p className="flex flex-wrap gap-x-5">
        <a href={`/messages/${name}/html`} className="link py-1">
          See it as HTML
        </a>
        {mail.attachments.map(({ filename }, index) => (
          <a key={filename} href={`/messages/${name}/attachments/${index}`} className="link py-1">
            {filename}
          </a>
        ))}
      </p>
    </>,
  );
}
