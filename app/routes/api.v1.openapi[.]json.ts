import { apiDescription } from "~/web/api.server";

export const loader = apiDescription;
