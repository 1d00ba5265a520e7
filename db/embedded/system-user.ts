import { execFileSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { SetupError } from "../setup-error";

export interface SystemUser {
  uid: number;
  gid: number;
}

/** PostgreSQL refuses to run as root. Returns whom to run it as instead, or null if we are not. */
export function unprivilegedUser(clusterFolder: string): SystemUser | null {
  if (process.getuid?.() !== 0) return null;

  const owner = existsSync(clusterFolder) ? statSync(clusterFolder) : null;
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };

  const user = lookUp("postgres") ?? lookUp("nobody");
  if (!user) {
    throw new SetupError(
      'The embedded database cannot run as root, and there is no user "postgres" or "nobody". ' +
        "Run Counterfoil as an ordinary user, or set DATABASE_URL.",
    );
  }
  return user;
}

function lookUp(name: string): SystemUser | null {
  const id = (flag: string): number =>
    Number(execFileSync("id", [flag, name], { stdio: ["ignore", "pipe", "ignore"] }));
  try {
    return { uid: id("-u"), gid: id("-g") };
  } catch {
    return null;
  }
}
