import type { ReactElement } from "react";
import { viewReports } from "~/reports/report-scope.server";
import { LinkList } from "~/ui/link-list";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Reports");
export const loader = page(viewReports);

export default function Reports(): ReactElement {
  return (
    <Page
      narrow
      title="Reports"
      lead="Each is drawn from the ledger, and ties to the trial balance."
    >
      <LinkList
        links={[
          ["Cash book", "/reports/cash-book", "A branch's cash for one day"],
          ["Trial balance", "/reports/trial-balance", "Every balance, at any date"],
          ["Balance sheet", "/reports/balance-sheet", "Assets, liabilities and equity"],
          ["Income and expense", "/reports/income", "What was earned and spent over a period"],
          ["Chart of accounts", "/books", "Each account, with its entries"],
          ["Tax withheld", "/reports/tax-withheld", "By customer, over a period"],
          [
            "Till differences",
            "/reports/till-differences",
            "What was over or short, and who signed it",
          ],
          [
            "Loans by days past due",
            "/reports/arrears",
            "Who is behind, and what they have promised",
          ],
          ["Loan losses", "/reports/loan-losses", "The allowance, write-offs and recoveries"],
        ]}
      />
    </Page>
  );
}
