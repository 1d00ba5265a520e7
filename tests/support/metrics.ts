/** Our own series in a scrape, by name and labels, without the `counterfoil_` before each. */
export const figuresIn = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^counterfoil_(\S+) (\S+)$/gm)].map(([, name, value]) => [
      name,
      Number(value),
    ]),
  );
