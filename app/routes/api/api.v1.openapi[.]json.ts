import { describeApi } from "~/api/openapi.server";
import { loaderFor } from "~/web/page.server";

export const loader = loaderFor(describeApi, async (description) => Response.json(description));
