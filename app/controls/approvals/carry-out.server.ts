import { z } from "zod";
import type { BankContext } from "~/access/model/context";
import type { Person } from "~/access/model/person";
import { NotFound, Problem, Refusal } from "~/access/model/problems";
import { ReviewNeeded } from "~/access/run/review.server";
import { paragraph } from "~/values/text";

/** What a second person says to a request. */
export const decisionFields = z
  .object({ decision: z.enum(["approve", "decline"]), note: paragraph(500).optional() })
  .refine(({ decision, note }) => decision === "approve" || note, {
    path: ["note"],
    message: "Say why you decline.",
  });

export const cannotBeCarriedOut = (why: string): Refusal =>
  new Refusal("cannot-be-carried-out", `This cannot be carried out now. ${why}`);

export const hasLostPermit = (problem: Problem): boolean =>
  problem instanceof NotFound || problem.code === "not-permitted";

interface Stored {
  operation: string;
  input: { fields: unknown; locale: string };
  reviewDigest: string;
}

/** Runs a stored call as its requester, on today's permits, status and balance. */
export async function carryOutAfresh(
  { carryOut }: BankContext,
  { operation, input: { fields, locale }, reviewDigest }: Stored,
  requester: Person,
  signedBy?: string[],
): Promise<unknown> {
  try {
    // The amount is read as its requester typed it, whatever the second person's own locale.
    return await carryOut({
      operation,
      fields,
      reviewDigest,
      signedBy,
      requester: { ...requester, locale },
    });
  } catch (error) {
    if (error instanceof ReviewNeeded)
      throw cannotBeCarriedOut(
        "Its details have changed since it was asked for. Decline it, and have it entered again.",
      );
    if (!(error instanceof Problem)) throw error;
    throw cannotBeCarriedOut(
      hasLostPermit(error)
        ? `${requester.name} no longer holds the permit for it.`
        : (Object.values(error.fields)[0] ?? error.message),
    );
  }
}
