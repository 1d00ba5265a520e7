import { Children, isValidElement, type ReactNode } from "react";
import { readable } from "~/values/readable";

/** These names are a stored format, since letters wait in the queue as they are. */
export type Block =
  | { kind: "paragraph" | "note" | "figure" | "code"; text: string }
  | { kind: "action"; text: string; url: string };

/** What a template returns: words alone. They are drawn when they are sent. */
export interface Letter {
  /** Names the template in logs and in the queue. */
  kind: string;
  subject: string;
  /** The bank that writes, where it is not the platform itself. */
  from?: string | undefined;
  blocks: Block[];
}

type Words = { children: ReactNode };

export const Paragraph = (_: Words): null => null;
export const Note = (_: Words): null => null;
export const Figure = (_: Words): null => null;
export const Code = (_: Words): null => null;
export const Action = (_: Words & { url: string }): null => null;

const KINDS = new Map<unknown, Block["kind"]>([
  [Paragraph, "paragraph"],
  [Note, "note"],
  [Figure, "figure"],
  [Code, "code"],
  [Action, "action"],
]);

export function letter({ children, ...heading }: Omit<Letter, "blocks"> & Words): Letter {
  return { ...heading, blocks: blocksIn(children) };
}

function blocksIn(nodes: ReactNode): Block[] {
  return Children.toArray(nodes).flatMap((node): Block[] => {
    if (!isValidElement<Words & { url: string }>(node)) return [];
    const { children, url } = node.props;
    const kind = KINDS.get(node.type);
    if (!kind) return blocksIn(children);
    const text = readable(Children.toArray(children).join(""));
    return [kind === "action" ? { kind, text, url } : { kind, text }];
  });
}

/** What every letter about an account says of it. */
export interface AboutAccount {
  bankName: string;
  /** The number's last digits. */
  ending: string;
  url: string;
}
