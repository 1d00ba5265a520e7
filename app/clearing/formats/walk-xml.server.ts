import { SaxesParser, type SaxesTagNS } from "saxes";
import { pace } from "~/values/pace.server";
import { cleaned } from "./statement-texts.server";
import { cutOff, unreadable } from "./statement-values.server";

const DEEPEST = 40;
const LONGEST_TEXT = 100_000;
// XML forbids them, but banks pass on what payers typed.
const CONTROLS = /[^\P{Cc}\t\n\r]/gu;

/** What to do at the end of an element, by its path from `Document`. */
export type Handlers = Record<string, (text: string, tag: SaxesTagNS) => void>;

interface Step {
  children: Map<string, Step>;
  handle?: Handlers[string];
}

function treeOf(handlers: Handlers): Step {
  const root: Step = { children: new Map() };
  for (const [path, handle] of Object.entries(handlers)) {
    let step = root;
    for (const name of path.split("/")) {
      const child = step.children.get(name) ?? { children: new Map() };
      step.children.set(name, child);
      step = child;
    }
    step.handle = handle;
  }
  return root;
}

export const refuseDoctype = (): never => {
  throw unreadable("The file has a DOCTYPE, which a bank's statement never has.");
};

/**
 * Streams each ISO 20022 `Document` whose namespace is wanted, also within an envelope. Elements
 * of other namespaces are passed over with all that they hold.
 */
export async function walkXml(
  pieces: Iterable<string>,
  wanted: (namespace: string) => boolean,
  handlers: Handlers,
): Promise<void> {
  const root = treeOf(handlers);
  const parser = new SaxesParser({ xmlns: true });
  const open: (Step | undefined)[] = [];
  let namespace: string | null = null;
  let text = "";
  let sinceTag = 0;
  let begun = false;
  let ended = false;

  const gather = (more: string): void => {
    if (open.at(-1)?.handle) text += more;
  };
  parser.on("text", gather);
  parser.on("cdata", gather);
  parser.on("doctype", refuseDoctype);
  parser.on("error", ({ message }) => {
    if (ended) throw cutOff();
    const fault = cleaned(message.replace(/^\d+:\d+: /, "").replace(/\.$/, ""), 80);
    throw unreadable(`The file is not well-formed XML at line ${parser.line}: ${fault}.`);
  });
  parser.on("opentag", ({ local, uri }) => {
    if (open.length >= DEEPEST)
      throw unreadable(`The file's elements are nested more than ${DEEPEST} deep.`);
    if (namespace === null && local === "Document" && wanted(uri)) {
      namespace = uri;
      open.push(root);
    } else {
      open.push(uri === namespace ? open.at(-1)?.children.get(local) : undefined);
    }
    text = "";
    sinceTag = 0;
  });
  parser.on("closetag", (tag) => {
    const step = open.pop();
    step?.handle?.(text, tag);
    if (step === root) namespace = null;
    text = "";
    sinceTag = 0;
  });

  for (const piece of pieces) {
    if (sinceTag > LONGEST_TEXT)
      throw unreadable(`The file has a text that is too long, at line ${parser.line}.`);
    sinceTag += piece.length;
    const printable = piece.replace(CONTROLS, " ");
    parser.write(begun ? printable : printable.trimStart());
    begun ||= printable.trim() !== "";
    await pace();
  }
  ended = true;
  parser.close();
}
