import { fileURLToPath } from "node:url";
import * as build from "virtual:remix/server-build";
import { runCommandLine } from "./commands";
import { builtAssets } from "./portal";

// This file is built to build/server/index.js, beside the browser's files in build/client.
const assets = builtAssets(fileURLToPath(new URL("../client", import.meta.url)));

await runCommandLine({ build, assets, development: false }, process.argv);
