import { Link, useLoaderData } from "@remix-run/react";
import type { ReactElement } from "react";
import { groupsOf, MatchLine, WHAT_IS_FOUND } from "~/accounts/search/matches";
import { searchBank } from "~/accounts/search/search.server";
import { ButtonLink } from "~/ui/button";
import { Card } from "~/ui/card";
import { SearchForm } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { page } from "~/web/page.server";

export const meta = titled("Search");
export const loader = page(searchBank);

export default function Search(): ReactElement {
  const found = useLoaderData<typeof loader>();
  const groups = groupsOf(found);
  return (
    <Page narrow title="Search" lead={WHAT_IS_FOUND}>
      <SearchForm label="Name, number or reference" />
      {found.searched && groups.length === 0 && (
        <p className="panel px-5 py-12 text-center text-muted">Nothing matches. {found.hint}</p>
      )}
      {groups.map(({ heading, list, matches }) => (
        <Card
          key={heading}
          flush
          title={heading}
          action={
            list && (
              <ButtonLink look="quiet" to={list}>
                All {heading.toLowerCase()} that match
              </ButtonLink>
            )
          }
        >
          <ul className="divide-y">
            {matches.map((match) => (
              <li key={match.to}>
                <Link
                  to={match.to}
                  className="flex items-center gap-3 px-4 py-3 -outline-offset-2 hover:bg-sunken/50 sm:px-5"
                >
                  <MatchLine {...match} />
                </Link>
              </li>
            ))}
          </ul>
        </Card>
      ))}
    </Page>
  );
}
