import { offerPasskey } from "~/identity/passkeys/manage-passkeys.server";
import { page } from "~/web/page.server";

export const loader = page(offerPasskey);
