import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const SELF_SIGNED =
  "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=localhost " +
  "-addext subjectAltName=DNS:localhost -keyout key.pem -out certificate.pem";

/** Vitest's global set-up, since a process learns whom to trust only as it starts. */
export default function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "counterfoil-tls-"));
  execFileSync("openssl", SELF_SIGNED.split(" "), { cwd: folder, stdio: "pipe" });
  const read = (name) => readFileSync(join(folder, name), "utf8");
  provide("tls", { certificate: read("certificate.pem"), key: read("key.pem") });
  process.env.NODE_EXTRA_CA_CERTS = join(folder, "certificate.pem");
  return () => rmSync(folder, { recursive: true });
}
