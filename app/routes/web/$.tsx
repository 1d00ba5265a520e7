import { findNothing } from "~/identity/view-public-page.server";
import { titled } from "~/ui/page";
import { page } from "~/web/page.server";

// Remix runs no loader for an address that matches no route, so that 404 would lack the frame.
export const meta = titled("Page not found");
export const loader = page(findNothing);

export default function Missing(): null {
  return null;
}
