/** The numbers of a journal form's rows, as in `account1`, `debit1` and `credit1`. */
export const JOURNAL_ROWS = Array.from({ length: 20 }, (_, index) => index + 1);
