import type { Chain, Ties } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { Forbidden } from "../model/problems";
import type { Activity } from "../model/suspension-rules";

/** An address without its +tag. Mail to either reaches the same person. */
export function mailboxOf(email: string): string {
  return email.replace(/\+[^@]*@/, "@");
}

export function isRelated({ id, email }: Pick<Person, "id" | "email">, ties: Ties): boolean {
  const addresses = [ties.email ?? "", ...(ties.otherEmails ?? [])];
  return ties.staffIds.includes(id) || addresses.map(mailboxOf).includes(mailboxOf(email));
}

export const OWN_CUSTOMER =
  "This customer is you or a relative of yours, so a colleague must do this.";

/** Staff may look at their own and their relatives' records, and change nothing of them. */
export function barsRelated(person: Person | null, chain: Chain, activity: Activity): boolean {
  if (activity === "view" || !chain.ties || person?.bank?.id !== chain.bank.id) return false;
  return isRelated(person, chain.ties);
}

export function checkUnrelated(
  operation: Rules,
  person: Person | null,
  chains: Chain[],
  input: Record<string, unknown>,
): void {
  if (chains.some((chain) => barsRelated(person, chain, operation.activity(input))))
    throw new Forbidden("own-customer", OWN_CUSTOMER);
}
