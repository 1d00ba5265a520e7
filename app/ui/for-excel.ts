/** The address of a CSV file, in the form that Excel opens with its accents intact. */
export function forExcel(address: string): string {
  return `${address}${/\?./.test(address) ? "&" : address.endsWith("?") ? "" : "?"}excel=yes`;
}
