export function inGroupsOfFour(number: string): string {
  return number.replace(/\d{4}(?=\d)/g, "$& ");
}

/** As much of a number as mail may carry. */
export function endingOf(number: string): string {
  return number.slice(-4);
}
