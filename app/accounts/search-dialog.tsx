import { useFetcher, useNavigate } from "@remix-run/react";
import { Command } from "cmdk";
import type { ReactElement } from "react";
import { useEffect, useRef, useState } from "react";
import { type Found, groupsOf, MatchLine, WHAT_IS_FOUND } from "./search/matches";

const TYPING_PAUSE_MS = 120;
const ITEM =
  "flex cursor-pointer items-center gap-3 rounded-md px-3 py-2 data-[selected=true]:bg-accent-wash";

export default function SearchDialog({ onClose }: { onClose(): void }): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  const box = useRef<HTMLInputElement>(null);
  const navigate = useNavigate();
  const { load, data } = useFetcher<Found>();
  const [typed, setTyped] = useState("");
  const search = typed.trim();
  const pageAddress = `/search?${new URLSearchParams({ q: search })}`;

  useEffect(() => {
    dialog.current?.showModal();
    // The dialog would focus cmdk's wrapper, which comes first and takes no typing.
    box.current?.focus();
  }, []);
  useEffect(() => {
    const pause = setTimeout(() => search && load(pageAddress), TYPING_PAUSE_MS);
    return () => clearTimeout(pause);
  }, [search, pageAddress, load]);

  // Matches for what was typed a moment ago must never be the ones that Enter opens.
  const answer = search && data?.searched === search ? data : undefined;
  const groups = answer ? groupsOf(answer) : [];
  const go = (address: string): void => {
    dialog.current?.close();
    navigate(address);
  };

  return (
    <dialog
      ref={dialog}
      onClose={onClose}
      aria-label="Search the bank"
      {...{ closedby: "any" }}
      className="panel mx-auto mt-[8dvh] max-h-[88dvh] w-xl max-w-[calc(100%-2rem)] text-ink shadow-xl backdrop:bg-[#0006]"
    >
      <Command label="Search the bank" shouldFilter={false} vimBindings={false}>
        <Command.Input
          ref={box}
          value={typed}
          onValueChange={setTyped}
          maxLength={200}
          placeholder="Name, number or reference"
          className="w-full border-b px-4 py-3.5 text-base outline-none placeholder:text-muted"
        />
        <Command.List label="Matches" className="p-1.5">
          {groups.map(({ heading, matches }) => (
            <Command.Group
              key={heading}
              value={heading}
              heading={<p className="px-3 pt-2 pb-1 font-medium text-muted text-xs">{heading}</p>}
            >
              {matches.map((match) => (
                <Command.Item
                  key={match.to}
                  value={match.to}
                  onSelect={() => go(match.to)}
                  className={ITEM}
                >
                  <MatchLine {...match} />
                </Command.Item>
              ))}
            </Command.Group>
          ))}
          <Command.Item
            key={answer ? "answered" : "waiting"}
            value="list"
            onSelect={() => go(pageAddress)}
            className={`${ITEM} text-muted`}
          >
            {answer && groups.length === 0
              ? `Nothing matches. ${answer.hint ?? ""}`
              : "Show on a page"}
          </Command.Item>
        </Command.List>
        <p className="border-t px-4 py-2.5 text-[13px] text-muted">{WHAT_IS_FOUND}</p>
      </Command>
    </dialog>
  );
}
