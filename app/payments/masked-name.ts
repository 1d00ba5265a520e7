const graphemes = new Intl.Segmenter("en", { granularity: "grapheme" });

/** Enough of a name to recognise a person whom one knows, and too little to learn who they are. */
export function maskedName(name: string): string {
  return name
    .split(/\s+/)
    .map((word) => {
      // Segmenting is slow, and plain letters need none.
      const letters = /^[ -~]*$/.test(word)
        ? [...word]
        : [...graphemes.segment(word)].map(({ segment }) => segment);
      return `${letters.slice(0, letters.length > 4 ? 2 : 1).join("")}***`;
    })
    .join(" ");
}
