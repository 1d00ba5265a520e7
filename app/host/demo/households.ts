import { AwaitingApproval } from "~/access/run/four-eyes.server";
import { addHolder } from "~/accounts/holders/add-holder.server";
import { setMandate } from "~/accounts/holders/set-mandate.server";
import { addIdentityDocument } from "~/customers/identity-documents.server";
import { setUpOrder } from "~/payments/orders/set-up-order.server";
import { transfer } from "~/payments/transfer.server";
import { addDays, addMonths } from "~/values/calendar";
import { Actor, type Stage } from "./actor";
import { CHILD, FIRM, HOLDER, LANDLORD, PARTNER, SIGNATORY } from "./cast";
import { type DemoBank, fictionalDocument, openDemoAccount } from "./demo-bank";

/**
 * The demo's customer shares an account with their partner, signs for a firm and acts for a child.
 * Returns what is left for the last day, since a request lapses.
 */
export async function shareAccounts(
  stage: Stage,
  bank: DemoBank,
  { holder, accountId }: { holder: Actor; accountId: string },
  firstPaymentOn: string,
): Promise<() => Promise<void>> {
  const { teller, owner } = bank;
  const today = (): string => stage.now.toISOString().slice(0, 10);

  const joint = await openDemoAccount(bank, { ...HOLDER, amount: "4200" });
  const partner = await teller.do(addHolder, { ...PARTNER, accountId: joint.id, role: "joint" });
  await new Actor(stage, PARTNER.email).followLink();

  const dateOfBirth = addMonths(today(), -9 * 12);
  const child = await openDemoAccount(bank, { ...CHILD, dateOfBirth, amount: "60" });
  await teller.do(addHolder, { ...HOLDER, accountId: child.id, role: "guardian" });

  const firm = await openDemoAccount(bank, { ...FIRM, amount: "8600" });
  for (const person of [HOLDER, SIGNATORY])
    await teller.do(addHolder, { ...person, accountId: firm.id, role: "signatory" });
  await owner.do(setMandate, { accountId: firm.id, amount: "1000" });
  const signatory = await new Actor(stage, SIGNATORY.email).followLink();

  const landlord = await openDemoAccount(bank, { ...LANDLORD, amount: "1500" });
  const rent = { accountId: joint.id, toAccountNumber: landlord.number, amount: "950" };
  await holder.do(transfer, { ...rent, remarks: "Deposit for the flat", saveAs: "Landlord" });
  for (const order of [
    { ...rent, remarks: "Rent" },
    { accountId, toAccountNumber: joint.number, amount: "300", remarks: "Household" },
    { accountId, toAccountNumber: child.number, amount: "20", remarks: "Pocket money" },
  ])
    await holder.do(setUpOrder, { ...order, frequency: "monthly", start: firstPaymentOn });

  return async () => {
    await teller.do(addIdentityDocument, {
      customerId: partner.customerId,
      kind: "passport",
      expiresOn: addDays(today(), 21),
      file: await fictionalDocument(PARTNER.name),
    });
    const lease = { toAccountNumber: landlord.number, amount: "2400", remarks: "Workshop lease" };
    await signatory.do(transfer, { ...lease, accountId: firm.id }).catch((error: unknown) => {
      if (!(error instanceof AwaitingApproval)) throw error;
    });
  };
}
