import { Body } from "@react-email/body";
import { Button } from "@react-email/button";
import { Container } from "@react-email/container";
import { Head } from "@react-email/head";
import { Heading } from "@react-email/heading";
import { Hr } from "@react-email/hr";
import { Html } from "@react-email/html";
import { Text } from "@react-email/text";
import type { ReactElement, ReactNode } from "react";

/** What a template returns. Its text part is derived from the same body. */
export interface Letter {
  /** Names the template in logs and in the queue. */
  kind: string;
  subject: string;
  /** The bank that writes, where it is not the platform itself. */
  from?: string | undefined;
  body: ReactElement;
}

const INK = "#1c1917";
const MUTED = "#57534e";
const ACCENT = "#14573d";
const LINE = "#e7e5e4";

interface Sheet {
  kind: string;
  subject: string;
  /** The bank that writes, where it is not the platform itself. */
  from?: string;
  children: ReactNode;
}

export function letter({ kind, subject, from, children }: Sheet): Letter {
  const body = (
    <Html lang="en">
      <Head />
      <Body
        style={{ backgroundColor: "#f5f5f4", fontFamily: "Inter, Helvetica, Arial, sans-serif" }}
      >
        <Container
          style={{
            margin: "24px auto",
            maxWidth: 520,
            padding: 32,
            backgroundColor: "#fff",
            border: `1px solid ${LINE}`,
            borderRadius: 8,
          }}
        >
          {from && <div id="logo" />}
          <Text style={{ margin: 0, color: ACCENT, fontWeight: 600 }}>{from ?? "Counterfoil"}</Text>
          <Heading style={{ color: INK, fontSize: 20, lineHeight: "28px" }}>{subject}</Heading>
          {children}
          <Hr style={{ borderColor: LINE }} data-skip-in-text="true" />
          <Note>
            {from ? `Sent by Counterfoil for ${from}. ` : ""}Nobody will ever ask you for your
            password or a sign-in code.
          </Note>
        </Container>
      </Body>
    </Html>
  );
  return { kind, subject, from, body };
}

/** Puts a bank's logo into a rendered letter. That is left until sending, so the queue holds no images. */
export function withLogo(html: string, contentId: string): string {
  return html.replace(
    '<div id="logo"></div>',
    `<img src="cid:${contentId}" alt="" height="40" style="display:block;margin-bottom:12px">`,
  );
}

export function Paragraph({ children }: { children: ReactNode }): ReactElement {
  return <Text style={{ color: INK, fontSize: 15, lineHeight: "24px" }}>{children}</Text>;
}

export function Note({ children }: { children: ReactNode }): ReactElement {
  return <Text style={{ color: MUTED, fontSize: 13, lineHeight: "20px" }}>{children}</Text>;
}

export function Figure({ children }: { children: ReactNode }): ReactElement {
  return (
    <Text
      style={{ color: INK, fontSize: 30, lineHeight: "40px", fontWeight: 600, letterSpacing: 4 }}
    >
      {children}
    </Text>
  );
}

export function Action({ url, children }: { url: string; children: string }): ReactElement {
  return (
    <Text>
      <Button
        href={url}
        style={{
          backgroundColor: ACCENT,
          borderRadius: 6,
          color: "#fff",
          fontWeight: 600,
          padding: "12px 20px",
        }}
      >
        {children}
      </Button>
    </Text>
  );
}

/** What every letter about an account says of it. */
export interface AboutAccount {
  bankName: string;
  /** The number's last digits. */
  ending: string;
  url: string;
}
