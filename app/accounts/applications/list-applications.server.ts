import { sql } from "kysely";
import { z } from "zod";
import { listOperation } from "~/access/operation.server";
import { ref } from "~/access/references/declare";
import { branchChoices } from "~/banks/branches/branches.server";
import { withLoanMarks } from "~/customers/loan-marks.server";
import { listQuery } from "~/values/list-query.server";
import { money } from "~/values/money";
import { pageOf } from "~db/paging";
import {
  branchName,
  denomination,
  filteredAccounts,
  holderName,
  parentColumn,
  typeName,
} from "../filtered-accounts.server";

export const listApplications = listOperation({
  name: "application.list",
  permission: "application.decide",
  input: z.object({ ...listQuery, branchId: ref("branch").optional() }),
  async run(context) {
    const { input } = context;
    const query = (await filteredAccounts(context, { ...input, status: "pending-approval" }))
      .select([
        "accounts.id",
        "accounts.kind",
        "status",
        "openedOn",
        "requestedMinor",
        denomination,
        parentColumn("customers", "email").as("email"),
      ])
      .select([holderName, branchName, typeName]);
    const { rows, ...cursors } = await pageOf(
      query,
      sql.ref("accounts.id"),
      { by: sql.ref("openedAt"), type: "timestamptz" },
      input,
    );
    return {
      branches: await branchChoices(context),
      applications: {
        ...cursors,
        rows: (await withLoanMarks(context, rows)).map(
          ({ requestedMinor, denomination: ofBank, ...row }) => ({
            ...row,
            locale: ofBank.locale,
            requested: requestedMinor ? money(requestedMinor, ofBank) : null,
          }),
        ),
      },
    };
  },
});
