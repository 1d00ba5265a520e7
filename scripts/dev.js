// Serves from the sources. Pages and operations reload as they are saved.
import { sourceLoader } from "./load-source.js";

const vite = await sourceLoader();
const { runCommandLine } = await vite.ssrLoadModule("/app/host/commands.ts");
const build = () => vite.ssrLoadModule("virtual:remix/server-build");
const command = process.argv.length > 2 ? process.argv : [...process.argv, "serve"];

await runCommandLine({ build, assets: vite.middlewares, development: true }, command);
await vite.close();
