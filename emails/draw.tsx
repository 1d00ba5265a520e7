import { Body } from "@react-email/body";
import { Button } from "@react-email/button";
import { Container } from "@react-email/container";
import { Head } from "@react-email/head";
import { Heading } from "@react-email/heading";
import { Hr } from "@react-email/hr";
import { Html } from "@react-email/html";
import { render } from "@react-email/render";
import { Text } from "@react-email/text";
import type { CSSProperties, ReactElement } from "react";
import type { Block, Letter } from "./letter";

const INK = "#1c1917";
const MUTED = "#57534e";
const ACCENT = "#14573d";
const LINE = "#e7e5e4";

const STYLES: Record<Block["kind"], CSSProperties> = {
  paragraph: { color: INK, fontSize: 15, lineHeight: "24px" },
  note: { color: MUTED, fontSize: 13, lineHeight: "20px" },
  figure: { color: INK, fontSize: 30, lineHeight: "40px", fontWeight: 600, letterSpacing: 4 },
  code: { fontFamily: "monospace", fontSize: 13, wordBreak: "break-all" },
  action: {
    backgroundColor: ACCENT,
    borderRadius: 6,
    color: "#fff",
    fontWeight: 600,
    padding: "12px 20px",
  },
};

/** The layout, with a gap in braces for each of a letter's words. */
function Sheet({ kinds, hasLogo }: { kinds: Block["kind"][]; hasLogo: boolean }): ReactElement {
  return (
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
          {hasLogo && <div id="logo" />}
          <Text style={{ margin: 0, color: ACCENT, fontWeight: 600 }}>{"{sender}"}</Text>
          <Heading style={{ color: INK, fontSize: 20, lineHeight: "28px" }}>{"{subject}"}</Heading>
          {kinds.map((kind, index) =>
            kind === "action" ? (
              <Text key={index}>
                <Button href={`{url${index}}`} style={STYLES.action}>{`{text${index}}`}</Button>
              </Text>
            ) : (
              <Text key={index} style={STYLES[kind]}>{`{text${index}}`}</Text>
            ),
          )}
          <Hr style={{ borderColor: LINE }} />
          <Text style={STYLES.note}>{"{footer}"}</Text>
        </Container>
      </Body>
    </Html>
  );
}

/** Letters come in a few shapes, and rendering costs more than a transfer does. */
const sheets = new Map<string, Promise<string>>();

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#x27;",
};

export async function draw({
  from,
  subject,
  blocks,
}: Omit<Letter, "kind">): Promise<{ html: string; text: string }> {
  const kinds = blocks.map(({ kind }) => kind);
  const shape = [Boolean(from), ...kinds].join();
  const sheet = sheets.get(shape) ?? render(<Sheet kinds={kinds} hasLogo={Boolean(from)} />);
  sheets.set(shape, sheet);

  const words = new Map([
    ["sender", from ?? "Counterfoil"],
    ["subject", subject],
  ]);
  const lines = [...words.values()];
  for (const [index, block] of blocks.entries()) {
    words.set(`text${index}`, block.text);
    if (block.kind === "action") words.set(`url${index}`, block.url);
    lines.push(block.kind === "action" ? `${block.text} ${block.url}` : block.text);
  }
  const footer = `${from ? `Sent by Counterfoil for ${from}. ` : ""}Nobody will ever ask you for your password or a sign-in code.`;
  words.set("footer", footer);

  return {
    html: (await sheet).replace(/\{(\w+)\}/g, (gap, name: string) =>
      (words.get(name) ?? gap).replace(/[&<>"']/g, (mark) => ENTITIES[mark] ?? mark),
    ),
    // What was typed over several lines must not pass for a paragraph of ours.
    text: [...lines, footer].map((line) => line.replace(/[\t\n\r ]+/g, " ")).join("\n\n"),
  };
}

/** Puts a bank's logo into a drawn letter. */
export function withLogo(html: string, contentId: string): string {
  return html.replace(
    '<div id="logo"></div>',
    `<img src="cid:${contentId}" alt="" height="40" style="display:block;margin-bottom:12px">`,
  );
}
