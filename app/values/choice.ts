/** One option of a select or a radio group. */
export interface Choice {
  value: string;
  label: string;
  hint?: string | undefined;
  disabled?: boolean;
  /** The heading that it stands under, in a select or among checkboxes. */
  group?: string;
}

export function choicesFrom(labels: Record<string, string>): Choice[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

/** Choices under their headings, in the order in which each is first met. The heading "" is none. */
export function inGroups(choices: Choice[]): [heading: string, choices: Choice[]][] {
  const headings = new Set(choices.map(({ group = "" }) => group));
  return [...headings].map((heading) => [
    heading,
    choices.filter(({ group = "" }) => group === heading),
  ]);
}
