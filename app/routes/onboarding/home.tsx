import { findHome } from "~/onboarding/find-home.server";
import { page } from "~/web/page.server";

export const loader = page(findHome, { elsewhere: ({ home }) => home });

// With a component, a failure here gets the error page and not bare JSON.
export default function Home(): null {
  return null;
}
