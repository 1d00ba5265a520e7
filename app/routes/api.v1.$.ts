import { api } from "~/web/api.server";

export const loader = api;
export const action = api;
