import { type Activity, rulesFor } from "~/access/model/suspension-rules";
import type { Books } from "~/ledger/post.server";
import type { Account } from "../accounts.server";

type Placed = Pick<Account, "status" | "branchId">;

/** For money that the bank moves by itself: says whether the suspensions let something happen to an account. */
export async function activityFinder({
  db,
  bank,
}: Books): Promise<(account: Placed, wanted: Activity) => boolean> {
  const suspended = await db
    .selectFrom("branches")
    .select("id")
    .where("suspendedAt", "is not", null)
    .execute();
  return ({ status, branchId }, wanted) =>
    !bank.suspended &&
    !suspended.some(({ id }) => id === branchId) &&
    (status === "active" ||
      rulesFor("account", status, bank.statusRules).some(({ activity }) => activity === wanted));
}

/** The same, for money between two accounts. */
export async function passageFinder(
  books: Books,
): Promise<(from: Account, to: Account) => boolean> {
  const allows = await activityFinder(books);
  return (from, to) => allows(from, "money-out") && allows(to, "money-in");
}

/** Lines stay in date order, so the close can use its own day only if no posting on a later one has got in first. */
export function canLandOn(
  day: string,
  { kind, lastPostedOn, interestFrom, interestDueOn }: Account,
): boolean {
  return (
    (lastPostedOn ?? day) <= day &&
    (kind === "loan" || interestFrom <= day) &&
    (interestDueOn ?? day) > day
  );
}
