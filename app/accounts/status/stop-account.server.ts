import { z } from "zod";
import { inOwnBank } from "~/access/model/in-own-bank";
import { Refusal } from "~/access/model/problems";
import { operation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { tellOwners } from "~/banks/owners.server";
import { endingOf } from "~/values/account-number-format";
import { notice } from "~emails/notice";
import { describeAccount, findAccount } from "../accounts.server";
import { setStatus } from "./set-status.server";

const which = z.object({ accountId: ref("account") });

/** A freeze that the holder imposes. They cannot lift it, so neither can a thief with their password. */
export const stopAccount = operation({
  name: "account.stop",
  input: which,
  activity: "freeze",
  run: inOwnBank(async (context, { accountId }: z.output<typeof which>): Promise<void> => {
    const { db, bank, caller, site, review } = context;
    const account = await findAccount(db, accountId);
    if (account.kind === "loan")
      throw new Refusal("loan-pays-nothing-out", "No money can leave a loan, so it needs no stop.");
    if (bank.statusRules.frozen?.allows.includes("money-out"))
      throw new Refusal(
        "cannot-be-stopped",
        `At ${bank.name} only staff can stop money from leaving. Call your branch now, and change your password.`,
      );
    review({
      title: "Stop this account?",
      facts: [["Account", describeAccount(account)]],
      warnings: [
        "No money can leave it from this moment, by a standing order either. Only the bank can start it again.",
      ],
      confirmLabel: "Stop it now",
      destructive: true,
    });
    await setStatus(
      context,
      account,
      "frozen",
      "Stopped online by a holder, who feared a theft.",
      ({ bankName, ending, url }) =>
        notice({
          from: bankName,
          subject: `Your account ending in ${ending} has been stopped`,
          what: `${caller.name} has stopped it, and no money can leave. Change your password, and then speak to your branch.`,
          link: { label: "See the account", url },
        }),
    );
    await tellOwners(context, bank.id, {
      from: bank.name,
      subject: "A customer has stopped their account",
      what: `A holder of the account ending in ${endingOf(account.number)} fears a theft, and has frozen it. Somebody should speak to them.`,
      link: { label: "See the account", url: `${site.publicUrl}/accounts/${accountId}` },
    });
  }),
});
