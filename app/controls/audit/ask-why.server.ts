import { sql } from "kysely";
import { z } from "zod";
import { asInet } from "~/access/caller/networks.server";
import { personAt } from "~/access/caller/people.server";
import type { Explanation } from "~/access/checks/explain.server";
import { explain } from "~/access/checks/explain.server";
import { barsRelated } from "~/access/checks/related";
import type { Bank } from "~/access/model/bank";
import type { Link } from "~/access/model/chain";
import type { BankContext } from "~/access/model/context";
import type { Operation } from "~/access/model/operation";
import type { Permit, Person } from "~/access/model/person";
import { NotFound } from "~/access/model/problems";
import { labelOf } from "~/access/model/roles";
import { operation } from "~/access/operation.server";
import { namedOperations, operationNamed } from "~/access/run/catalogue.server";
import { findKnownPerson, NOBODY_KNOWN } from "~/staff/known-person.server";
import { findOwnRoles } from "~/staff/permits/held-permits.server";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { Choice } from "~/values/choice";
import { searchText } from "~/values/list-query.server";
import { formatMinor } from "~/values/money";
import { LIMIT_LABELS, LIMIT_NAMES } from "../approvals/limit-labels";
import { findNamedRecord, recordName } from "./find-record.server";
import { type Step, signInSteps } from "./sign-in-steps.server";

export interface Answer {
  allowed: boolean;
  verdict: string;
  /** Each check in the pipeline's order, with what it found. */
  steps: Step[];
}

/** One for each permission: the operation that bears its name, or else the first that borrows it. */
function askable(): Operation[] {
  const all = namedOperations().filter(({ permission }) => permission !== "site.find-home");
  return all.filter(
    (one) =>
      one ===
      (all.find(({ name }) => name === one.permission) ??
        all.find(({ permission }) => permission === one.permission)),
  );
}

export const askWhy = operation({
  name: "audit.explain",
  reads: true,
  input: z.object({
    person: searchText,
    operation: searchText,
    record: searchText,
    address: searchText,
  }),
  async run(
    context,
  ): Promise<{ operations: Choice[]; answer: Answer | null; hint: string | null }> {
    const { db, input, bank } = context;
    const operations = askable()
      .map(({ name, permission }) => ({ value: name, label: labelOf(permission ?? name) }))
      .sort((one, other) => one.label.localeCompare(other.label));
    const unanswered = (hint: string | null) => ({ operations, answer: null, hint });

    const asked = operationNamed(input.operation);
    if (!input.person || !asked) return unanswered(null);
    const known = await findKnownPerson(db, input.person.toLowerCase());
    if (!known) return unanswered(NOBODY_KNOWN);
    if (input.address && !asInet(input.address))
      return unanswered("Enter a network address such as 198.51.100.7, or leave it empty.");

    const subject = asked.references.find(({ relation }) => relation === "subject");
    const recordId =
      subject && input.record ? await findNamedRecord(db, input.record, subject.kind) : undefined;
    if (
      subject &&
      !recordId &&
      (input.record || !asked.input.shape[subject.field].safeParse(undefined).success)
    ) {
      return unanswered(
        `This operation acts on one ${subject.kind.replace("-", " ")}. Name one of this bank's as the record.`,
      );
    }

    const person = await personAt(db, bank, known);
    const explanation = await explain(
      db,
      asked,
      person,
      { bankId: bank.id, ...(subject && { [subject.field]: recordId }) },
      bank,
    );
    return {
      operations,
      hint: null,
      answer: await inWords(context, person, asked, explanation, input.address),
    };
  },
});

async function inWords(
  context: BankContext,
  person: Person,
  asked: Operation,
  { problem, chains, scope }: Explanation,
  address: string,
): Promise<Answer> {
  const { db, bank } = context;
  const ownRoles = await findOwnRoles(db);
  const nameOf = async (type: Link["type"], id: string | null): Promise<string> => {
    const { name } = await db
      .selectNoFrom(recordName(sql`${type}::text`, sql`${id}::uuid`).as("name"))
      .executeTakeFirstOrThrow();
    return `${type} ${type === "account" && name ? inGroupsOfFour(name) : name}`;
  };
  const describe = async ({ permission: held, entityId, onAccount }: Permit): Promise<string> => {
    const place =
      entityId &&
      (await nameOf(onAccount ? "account" : entityId === bank.id ? "bank" : "branch", entityId));
    return `${labelOf(held, ownRoles)}${place ? `, on ${place}` : ""}`;
  };

  const signIn = await signInSteps(context, person, asked, address);
  const steps: Step[] = [...signIn.steps, ["Permission needed", labelOf(asked.permission ?? "")]];

  for (const { chain, permit, activity, passages } of chains) {
    // Another bank's side is told no more fully than the verdict tells it.
    if (chain.relation === "outside") continue;
    const links = [];
    for (const { type, id } of chain.links) links.push(await nameOf(type, id));
    steps.push(["Chain", links.join(" → ")]);
    if (chain.relation === "subject") {
      steps.push([
        "Permit",
        permit
          ? await describe(permit)
          : chain.person
            ? "None: this person is not theirs to administer"
            : "None on any link of this chain",
      ]);
    }
    if (barsRelated(person, chain, activity))
      steps.push(["Related", "The customer is this person, or a relative"]);
    const rules = passages.map(
      ({ entity, reason, rule }) =>
        `The ${entity} is ${reason}: ${rule ? `a rule lets “${activity}” through${rule.role ? ` for ${labelOf(rule.role)}` : ""}` : `no rule lets “${activity}” through for them`}`,
    );
    steps.push(["Suspension", rules.join("\n") || "Nothing in the chain is suspended"]);
  }
  for (const permit of scope) steps.push(["Within", await describe(permit)]);
  if (asked.approvable && person.bank) steps.push(["Second person", secondPersonRules(bank)]);

  const verdict =
    signIn.refusal ??
    (problem instanceof NotFound
      ? "The record is outside their reach, so they are told that it does not exist."
      : problem?.message);
  return {
    allowed: !verdict,
    verdict: verdict ?? "Their permits and the suspension rules allow it.",
    steps,
  };
}

function secondPersonRules(bank: Bank): string {
  const rules = [
    ["Above", bank.approvalAboveMinor],
    ...LIMIT_NAMES.map((name) => [LIMIT_LABELS[name], bank.limits[`${name}Minor`]]),
  ].flatMap(([label, minor]) => (minor ? `${label} ${formatMinor(BigInt(minor), bank)}` : []));
  return rules.join("\n") || "Never needed: four eyes is off, and no limit is set";
}
