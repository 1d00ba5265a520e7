import { sql } from "kysely";
import { z } from "zod";
import { notPermitted } from "~/access/checks/permits";
import { callersBank, type ListContext } from "~/access/model/context";
import { listOperation } from "~/access/operation.server";
import { pageOfCustomers } from "~/customers/list-customers.server";
import { withoutSeparators } from "~/values/account-number";
import { searchText } from "~/values/list-query.server";
import { magnitude, money } from "~/values/money";
import { accountQuery, pageOfAccounts } from "../list-accounts.server";

const MOST = { accounts: 6, customers: 4 };

/** One box for whatever a customer at the counter, or their paper, can be known by. */
export const searchBank = listOperation({
  name: "site.search",
  permission: "account.list",
  input: z.object({ q: searchText }),
  async run(context) {
    const { q } = context.input;
    if (!context.caller.bank) throw notPermitted();
    if (q === "") return { searched: q, hint: null, accounts: [], customers: [], receipts: [] };
    const { accounts, hint } = await pageOfAccounts(
      context,
      accountQuery.parse({ q, limit: MOST.accounts }),
    );
    const { rows } = await pageOfCustomers(context, { q, limit: MOST.customers });
    return {
      searched: q,
      hint,
      accounts: accounts.rows,
      customers: rows.map(({ id, name, identityNumber, email, phone }) => ({
        id,
        name,
        identityNumber,
        email,
        phone,
      })),
      receipts: await receiptsFor(context, q),
    };
  },
});

/** A reference has none of the letters that look like digits, so those are read as the digits. */
async function receiptsFor(context: ListContext, search: string) {
  const typed = withoutSeparators(search).toUpperCase().replaceAll("O", "0").replace(/[IL]/g, "1");
  if (!/^[0-9A-Z]{12}$/.test(typed)) return [];
  const inScope = context.scope(
    { branch: "accounts.branchId", account: "accounts.id" },
    "account.view",
  );
  const lines = await context.db
    .selectFrom("entries")
    .innerJoin("lines", "lines.entryId", "entries.id")
    .select([
      "entries.id as entryId",
      "reference",
      "accountId",
      "description",
      "amountMinor",
      "lines.businessDate as date",
    ])
    .select(
      sql<string>`(select name from accounts a join customers c on c.id = a.customer_id where a.id = account_id)`.as(
        "holderName",
      ),
    )
    .where("reference", "=", typed.replace(/.{4}(?=.)/g, "$&-"))
    .where(sql<boolean>`(select ${inScope} from accounts where id = account_id)`)
    .orderBy("amountMinor")
    .limit(MOST.accounts)
    .execute();
  return lines.map(({ amountMinor, ...line }) => ({
    ...line,
    amount: money(magnitude(amountMinor), callersBank(context)),
  }));
}
