import { useLoaderData } from "@remix-run/react";
import { KeyRound } from "lucide-react";
import type { ReactElement } from "react";
import { KEY_KINDS } from "~/api/keys/key-kinds";
import { KeyState } from "~/api/keys/key-parts";
import { listKeys } from "~/api/keys/manage-keys.server";
import { ButtonLink } from "~/ui/button";
import { EmptyState } from "~/ui/empty-state";
import { List } from "~/ui/list";
import { Page, titled } from "~/ui/page";
import { Named } from "~/ui/table";
import { Moment } from "~/ui/values";
import { page } from "~/web/page.server";

export const meta = titled("Keys");
export const loader = page(listKeys);

const KINDS = Object.entries(KEY_KINDS).map(([value, { label }]) => ({ value, label }));

export default function Keys(): ReactElement {
  const { keys, bank } = useLoaderData<typeof loader>();
  return (
    <Page
      title="Keys"
      trail={[["Connections", "/connections"]]}
      actions={
        <>
          <ButtonLink to="?kind=link">Mailed links</ButtonLink>
          <ButtonLink look="primary" to="/keys/new">
            New key
          </ButtonLink>
        </>
      }
    >
      <List
        caption="Keys"
        page={keys}
        searchLabel="Name"
        filters={[{ name: "kind", label: "Kind", all: "All but links", choices: KINDS }]}
        columns={[
          {
            heading: "Key",
            cell: ({ id, name, kind }) => (
              <Named to={`/keys/${id}`} name={name}>
                {KEY_KINDS[kind].label}
              </Named>
            ),
          },
          {
            heading: "Last used",
            wide: true,
            cell: ({ lastUsedAt }) => (lastUsedAt ? <Moment at={lastUsedAt} {...bank} /> : "Never"),
          },
          {
            heading: "Expires",
            wide: true,
            cell: ({ expiresAt }) => <Moment at={expiresAt} {...bank} />,
          },
          { heading: "Status", right: true, cell: ({ state }) => <KeyState state={state} /> },
        ]}
        empty={
          <EmptyState
            icon={KeyRound}
            title="No keys yet"
            action={<ButtonLink to="/keys/new">Create the first one</ButtonLink>}
          >
            A key lets a program do some of what you can, and no more.
          </EmptyState>
        }
      />
    </Page>
  );
}
