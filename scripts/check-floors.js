// Fails if any import goes against floors.js.
import { readdirSync, readFileSync } from "node:fs";
import { floorFaults } from "./floor-faults.js";

const files = ["app", "db", "emails"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`))
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => /\.tsx?$/.test(path));
const faults = files.flatMap((file) => floorFaults(file, readFileSync(file, "utf8")));

if (faults.length > 0) {
  console.error(faults.join("\n"));
  process.exitCode = 1;
} else console.log(`The imports of ${files.length} files point downwards.`);
