import { useFetcher, useNavigate } from "@remix-run/react";
import { Command } from "cmdk";
import type { ReactElement } from "react";
import { useEffect, useRef, useState } from "react";
import type { ResultOf } from "~/access/model/operation";
import { Named } from "~/ui/table";
import { Amount, Available } from "~/ui/values";
import { inGroupsOfFour } from "~/values/account-number-format";
import type { listAccounts } from "./list-accounts.server";
import { StatusBadge } from "./status-badge";

const TYPING_PAUSE_MS = 120;
const MATCHES_SHOWN = 8;
const ITEM =
  "flex cursor-pointer items-center gap-3 rounded-md px-3 py-2 data-[selected=true]:bg-accent-wash";

export default function SearchDialog({ onClose }: { onClose(): void }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const box = useRef<HTMLInputElement>(null);
  const navigate = useNavigate();
  const { load, data } = useFetcher<ResultOf<typeof listAccounts>>();
  const [typed, setTyped] = useState("");
  const search = typed.trim();
  const listAddress = `/accounts?${new URLSearchParams({ q: search })}`;

  useEffect(() => {
    dialog.current?.showModal();
    // The dialog would focus cmdk's wrapper, which comes first and takes no typing.
    box.current?.focus();
  }, []);
  useEffect(() => {
    const pause = setTimeout(() => search && load(`${listAddress}&index`), TYPING_PAUSE_MS);
    return () => clearTimeout(pause);
  }, [search, listAddress, load]);

  // Matches for what was typed a moment ago must never be the ones that Enter opens.
  const answer = search && data?.searched === search ? data : undefined;
  const matches = answer?.accounts.rows.slice(0, MATCHES_SHOWN) ?? [];
  const go = (address: string): void => {
    dialog.current?.close();
    navigate(address);
  };

  return (
    <dialog
      ref={dialog}
      onClose={onClose}
      aria-label="Find an account"
      {...{ closedby: "any" }}
      className="panel mx-auto mt-[12dvh] w-xl max-w-[calc(100%-2rem)] text-ink shadow-xl backdrop:bg-[#0006]"
    >
      <Command label="Find an account" shouldFilter={false} vimBindings={false}>
        <Command.Input
          ref={box}
          value={typed}
          onValueChange={setTyped}
          maxLength={200}
          placeholder="Name, email, identity or account number"
          className="w-full border-b px-4 py-3.5 text-base outline-none placeholder:text-muted"
        />
        <Command.List label="Matches" className="p-1.5">
          {matches.map(({ id, holderName, typeName, number, status, loan, balance, available }) => (
            <Command.Item
              key={id}
              value={id}
              onSelect={() => go(`/accounts/${id}`)}
              className={ITEM}
            >
              <div className="min-w-0 flex-1">
                <Named name={holderName}>
                  {typeName} · {inGroupsOfFour(number)}
                </Named>
              </div>
              <StatusBadge quiet {...{ status, loan }} />
              <span className="text-right">
                <Amount money={balance} className="font-medium" />
                <Available {...{ balance, available }} />
              </span>
            </Command.Item>
          ))}
          <Command.Item
            key={answer ? "answered" : "waiting"}
            value="list"
            onSelect={() => go(listAddress)}
            className={`${ITEM} text-muted`}
          >
            {answer && matches.length === 0
              ? `Nothing matches. ${answer.hint ?? ""}`
              : "Show in the list of accounts"}
          </Command.Item>
        </Command.List>
      </Command>
    </dialog>
  );
}
