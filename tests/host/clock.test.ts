import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const APP = new URL("../../app/", import.meta.url);

test("nothing that is shipped sets the clock, but the demo while it makes up its history", () => {
  const settings = readdirSync(APP, { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .flatMap((path) =>
      [...readFileSync(new URL(path, APP), "utf8").matchAll(/\bclock(?::| =) [^,;}]+/g)].map(
        ([setting]) => `${path.replaceAll("\\", "/")} ${setting.trim()}`,
      ),
    );

  expect(settings.sort()).toEqual([
    "access/model/runtime.ts clock: Clock",
    "host/demo/actor.ts clock: () => this.now",
    "host/open-runtime.ts clock: () => new Date()",
  ]);
});
