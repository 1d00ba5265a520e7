import { allPermits } from "../caller/people.server";
import type { Caller } from "../model/caller";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { Forbidden } from "../model/problems";
import type { Call } from "../model/runtime";
import { holdsAnywhere } from "./permits";
import { withinPolicy } from "./policy";

/** The person being viewed as, or null. Each of their permits counts only where the viewer's does too. */
export function viewedPerson(caller: Caller): Person | null {
  const { view } = caller;
  if (!view || !holdsAnywhere(caller, view.kind === "staff" ? "staff.view-as" : "customer.view-as"))
    return null;
  const { loginId: id, name, email, kind } = view;
  const { locale, timeZone } = caller;
  const bank = kind === "staff" ? caller.bank : null;
  return {
    id,
    name,
    email,
    kind,
    bank,
    locale,
    timeZone,
    permits: allPermits(kind, view.holdings),
    sessionId: null,
    viewer: caller,
  };
}

/** Whose permits this call runs on: the caller's own, unless they are viewing as somebody. */
export function actorFor(
  operation: Rules,
  caller: Caller | null,
  call: Call,
  now: Date,
): Person | null {
  if (!caller || operation.skip.viewing) return caller;
  const viewed = viewedPerson(caller);
  if (!viewed) {
    if (call.inViewWindow)
      throw new Forbidden("view-ended", "This view has ended. You can close this window.");
    return operation.kind === "list" ? withinPolicy(caller, now) : caller;
  }
  if (operation.reads && operation.kind !== "login" && !operation.sensitive) return viewed;
  throw new Forbidden(
    "viewing",
    `You are viewing as ${viewed.name}, so nothing can be changed and no settings are shown.`,
  );
}
