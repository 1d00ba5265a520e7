// Serves from the sources. Pages and operations reload as they are saved.
import { sourceLoader } from "./load-source.js";

const vite = await sourceLoader();
// Remix starts a second Vite, which would end the process on either, and leave the database running.
process.removeAllListeners("SIGTERM");
process.stdin.removeAllListeners("end");

const { runCommandLine } = await vite.ssrLoadModule("/app/host/commands.ts");
const build = () => vite.ssrLoadModule("virtual:remix/server-build");
const command = process.argv.length > 2 ? process.argv : [...process.argv, "serve"];

await runCommandLine({ build, assets: vite.middlewares, development: true }, command);
await vite.close();
