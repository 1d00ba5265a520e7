import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import type { LoginKind } from "~db/vocabulary";
import type { Caller } from "./caller.server";
import type { Rules } from "./operation.server";
import type { Holdings, Person } from "./people.server";
import { allPermits, holdingsAsJson } from "./people.server";
import { holdsAnywhere } from "./permits";
import { withinPolicy } from "./policy";
import { Forbidden } from "./problems";
import type { Call } from "./runtime";

/** A session is looking at the portal as somebody else. */
export interface View {
  loginId: string;
  kind: LoginKind;
  name: string;
  email: string;
  expiresAt: string;
  /** At the viewer's bank only. */
  holdings: Holdings;
}

/** Reads it within a query on `sessions`. */
export function viewAsJson(
  inViewWindow: RawBuilder<boolean>,
  now: RawBuilder<Date>,
): RawBuilder<View | null> {
  return sql`(
    select json_build_object(
      'loginId', v.login_id, 'kind', them.kind, 'name', v.name, 'email', v.email,
      'expiresAt', v.expires_at, 'holdings', ${holdingsAsJson("v.loginId", "v.bankId")})
    from views v join logins them on them.id = v.login_id
    where v.session_id = sessions.id and v.in_window = ${inViewWindow} and v.expires_at > ${now})`;
}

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
