import { Link, useSearchParams } from "@remix-run/react";
import type { ReactElement } from "react";
import { EntryPage, MailboxNotice } from "~/ui/entry-page";
import { titled } from "~/ui/page";

export const meta = titled("Check your mail");

const WAITS = new Map([
  [
    "email",
    {
      lead: "We have sent a message to the new address. Its link lasts an hour.",
      again: "/settings/email",
    },
  ],
  [
    "register",
    {
      lead: "We have sent a message to the address that you gave. Its link lasts seven days.",
      again: "/register",
    },
  ],
  [
    "signup",
    {
      lead: "We have sent a message to the address that you gave. Its link lasts seven days.",
      again: "/signup",
    },
  ],
  [
    "reset",
    {
      lead: "If that address has a login, we have sent it a link. The link lasts an hour.",
      again: "/forgot-password",
    },
  ],
]);
const RESENT = { lead: "We have sent a new link to the same address.", again: "/forgot-password" };

export default function CheckMail(): ReactElement {
  const [query] = useSearchParams();
  const { lead, again } = WAITS.get(query.get("for") ?? "") ?? RESENT;
  return (
    <EntryPage
      title="Check your mail"
      lead={lead}
      footer={
        <>
          Nothing there, even among the spam?{" "}
          <Link to={again} className="link">
            Ask again
          </Link>
        </>
      }
    >
      <MailboxNotice />
    </EntryPage>
  );
}
