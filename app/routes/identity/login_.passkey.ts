import { askForPasskey } from "~/identity/passkeys/use-passkey.server";
import { page } from "~/web/page.server";

export const loader = page(askForPasskey);
