import { beforeAll, expect, test } from "vitest";
import { addNominee, viewNominees } from "~/accounts/nominees/add-nominee.server";
import { withdrawNomineeInvitation } from "~/accounts/nominees/nominee-invitations.server";
import { removeNominee } from "~/accounts/nominees/remove-nominee.server";
import { viewAccount } from "~/accounts/view-account.server";
import { openBank } from "../support/banks";
import { outcomeOf } from "../support/people";
import { useWorld } from "../support/world";

const world = useWorld();
let bank, holder, accountId;
beforeAll(async () => {
  bank = await openBank(world);
  ({ holder, accountId } = await bank.customer());
});

const nominate = ({ email }) => holder.do(addNominee, { accountId, email });
const rowFor = async (person) =>
  (await holder.do(viewNominees, { accountId })).nominees.find(
    ({ email }) => email === person.email,
  );

test("a nominee sees the account from accepting until the holder removes them", async () => {
  const nominee = world.person();
  await nominate(nominee);
  await (await nominee.followLink()).signIn();
  expect(await outcomeOf(nominee.do(viewAccount, { accountId }))).toBe("done");

  await holder.do(removeNominee, { nomineeId: (await rowFor(nominee)).id });

  expect(await outcomeOf(nominee.do(viewAccount, { accountId }))).toBe("not-found");
  expect(await rowFor(nominee)).toBeUndefined();
});

test("a withdrawn invitation's link no longer works", async () => {
  const nominee = world.person();
  await nominate(nominee);
  await nominee.lastLinkToken();

  await holder.do(withdrawNomineeInvitation, { invitationId: (await rowFor(nominee)).id });

  expect(await outcomeOf(nominee.followLink())).not.toBe("done");
  expect(await rowFor(nominee)).toBeUndefined();
});

test("nobody is invited twice, and the holder not at all", async () => {
  const nominee = world.person();
  await nominate(nominee);

  expect(await outcomeOf(nominate(nominee))).toBe("already-nominee");
  expect(await outcomeOf(nominate(holder))).toBe("nominee-is-holder");
});

test("a holder cannot learn that an address is a member of staff's", async () => {
  await nominate(bank.owner);

  expect(await rowFor(bank.owner)).toMatchObject({ accepted: false });
});
