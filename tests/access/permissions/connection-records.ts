import { createWebhook } from "~/api/webhooks/manage-webhooks.server";
import { setMailLook } from "~/banks/set-mail-look.server";
import { createAccountType } from "~/products/create-account-type.server";
import { sealWaiting } from "~/seals/seal-records.server";
import { SAMPLES } from "../../support/files";
import { importAt } from "../../support/imports-by-sql";
import { newServiceKey } from "../../support/keys";
import { rowsOf, setColumns } from "../../support/sql";

/** Nothing is sent to it: no worker runs here. */
export const WEBHOOK = { url: "http://127.0.0.1/hooks", events: "account.opened" };

/** What keys, webhooks, imports and terms act on. */
export async function connectionRecords(world, bank, otherBank) {
  const { owner } = bank;
  world.runtime.site.webhookNetworks = ["127.0.0.1"];
  const { webhookId } = await owner.do(createWebhook, WEBHOOK);
  const term = { name: "Fixed", kind: "investment", interestRate: "3", termMonths: 12 };
  const fixedDepositId = await bank.open(await owner.do(createAccountType, term));
  for (const each of [bank, otherBank])
    await each.owner.do(setMailLook, { file: new File([SAMPLES.png], "logo.png") });

  const stopped = await owner.do(createWebhook, WEBHOOK);
  await setColumns(world, "webhooks", stopped.webhookId, { stoppedAt: world.now });
  const { keyId: pausedKeyId } = await newServiceKey(owner);
  await setColumns(world, "apiKeys", pausedKeyId, { pausedAt: world.now });
  await sealWaiting(world.runtime);

  return {
    pausedKeyId,
    webhookId,
    stoppedWebhookId: stopped.webhookId,
    fixedDepositId,
    deliveryId: (await rowsOf(world, "webhookDeliveries"))[0].id,
    keyId: (await newServiceKey(owner)).keyId,
    readyImportId: await importAt(bank, "ready"),
    bookedImportId: await importAt(bank, "booked"),
  };
}
