import express, { type Express, type RequestHandler, type Response } from "express";
import helmet from "helmet";
import { isLoopback } from "~/outbox/mail/transport.server";
import { inboxPage, messagePage, type Stored } from "./pages";
import type { MailboxStore } from "./store";

const MESSAGES_LISTED = 50;

/** The page that shows local mail. It holds everyone's codes, so it answers to loopback names only. */
export function createMailbox(store: MailboxStore, assets: RequestHandler): Express {
  const mailbox = express();
  // A page elsewhere could point its own name at this machine, and would then send that name.
  mailbox.use((request, response, next) => {
    if (isLoopback(request.hostname ?? "")) next();
    else response.status(403).type("text").send("The local mailbox answers only as localhost.\n");
  });

  const directives = {
    defaultSrc: ["'none'"],
    styleSrc: ["'self'", "'unsafe-inline'"],
    fontSrc: ["'self'"],
    imgSrc: ["'self'"],
    frameAncestors: ["'none'"],
  };
  mailbox.use(
    helmet({
      contentSecurityPolicy: { useDefaults: false, directives },
      strictTransportSecurity: false,
    }),
  );
  mailbox.use(assets);

  const load = async (name: string): Promise<Stored[]> => {
    const mail = await store.read(name);
    return mail ? [{ name, mail }] : [];
  };
  const show = (
    path: string,
    send: (stored: Stored, response: Response, index: number) => void,
  ): void => {
    mailbox.get(path, (request, response, next) => {
      load(request.params.name ?? "")
        .then(([stored]) =>
          stored
            ? send(stored, response.set("Cache-Control", "no-store"), Number(request.params.index))
            : next(),
        )
        .catch(next);
    });
  };

  mailbox.get("/", (_request, response, next) => {
    store
      .names()
      .then((names) => Promise.all(names.slice(0, MESSAGES_LISTED).map(load)))
      .then((messages) =>
        response.set("Cache-Control", "no-store").send(inboxPage(messages.flat())),
      )
      .catch(next);
  });
  show("/messages/:name", (stored, response) => response.send(messagePage(stored)));
  show("/messages/:name/html", ({ mail }, response) => response.send(mail.html || ""));
  show("/messages/:name/attachments/:index", ({ mail }, response, index) => {
    const attachment = mail.attachments[index];
    if (attachment) response.attachment(attachment.filename).send(attachment.content);
    else response.sendStatus(404);
  });
  return mailbox;
}
