import type { BankContext } from "./context";

/** For an operation that a holder may run: their own role reaches too little of the bank's records. */
export function inOwnBank<Input, Result>(
  run: (context: BankContext, input: Input) => Promise<Result>,
): (context: BankContext & { input: Input }) => Promise<Result> {
  return (context) => context.inBank(context.bank.id, (here) => run(here, context.input));
}
