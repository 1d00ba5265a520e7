import { z } from "zod";
import { NotFound } from "~/access/model/problems";
import { loginOperation, openToAnyone } from "~/access/operation.server";

export const viewPublicPage = loginOperation({
  name: "site.view-public-page",
  skip: openToAnyone("It tells callers only whether they are signed in."),
  reads: true,
  input: z.object({}),
  run: async ({ caller }): Promise<{ signedIn: boolean }> => ({
    signedIn: caller?.proved ?? false,
  }),
});

export const findNothing = loginOperation({
  name: "site.find-nothing",
  skip: openToAnyone("It answers every address that is no page."),
  reads: true,
  input: z.object({}),
  run: (): Promise<never> => Promise.reject(new NotFound()),
});
