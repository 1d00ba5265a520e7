import type { ReactElement } from "react";
import { Badge } from "~/ui/badge";
import type { ShownOnce } from "~/ui/replies";
import type { IssuedKey } from "./create-key.server";
import type { KeySummary } from "./manage-keys.server";

export function KeyState({ state }: Pick<KeySummary, "state">): ReactElement {
  return (
    <Badge tone={state === "live" ? "good" : state === "paused" ? "caution" : "neutral"}>
      {{ live: "Live", paused: "Paused", expired: "Expired", revoked: "Revoked" }[state]}
    </Badge>
  );
}

export function keyShown({ keyId, secret }: IssuedKey): ShownOnce {
  return {
    title: "Your key",
    note: secret
      ? "The secret is shown only now. Keep it as you would a password."
      : "A public key has no secret. Its id goes into your website.",
    secrets: [`Key id: ${keyId}`, ...(secret ? [`Secret: ${secret}`] : [])],
    next: `/keys/${keyId}`,
  };
}
