import { SaxesParser } from "saxes";

/** Parses strictly. A path is the end of an element's own, such as "GrpHdr/MsgId" or "InstdAmt/@Ccy". */
export function parsedXml(content) {
  const found = [];
  const open = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const element = { path: `${open.at(-1)?.path ?? ""}/${name}`, text: "", children: [] };
    open.at(-1)?.children.push(name);
    open.push(element);
    found.push(element);
    for (const [key, text] of Object.entries(attributes))
      found.push({ path: `${element.path}/@${key}`, text });
  });
  parser.on("text", (text) => {
    if (open.length > 0) open.at(-1).text += text;
  });
  parser.on("closetag", () => open.pop());
  parser.write(String(content)).close();

  const at = (path) => found.filter((element) => element.path.endsWith(`/${path}`));
  return {
    texts: (path) => at(path).map(({ text }) => text),
    children: (path) => at(path).map(({ children }) => children.join(" ")),
  };
}
