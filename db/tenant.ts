import { sql } from "kysely";
import type { Database } from "./connection";
import { deferred, type Slots } from "./prepared";
import { type Role, sharedOf } from "./shared-transaction";

/** Whose rows a transaction may touch. Each kind is a PostgreSQL role with its own policies. */
export type Tenant =
  | { role: "bank"; id: string }
  | { role: "customer"; id: string }
  | { role: "identity"; id?: undefined };

export interface Confinement {
  /** Runs `work` as another tenant, and then returns to the one before. */
  as<Result>(tenant: Tenant, work: () => Promise<Result>): Promise<Result>;
  /** For the pipeline alone, as when it starts on a second call within one transaction. */
  lifted<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Returns to the first tenant, after work that was undone half-way. */
  restart(): Promise<void>;
}

/** Drops the owner's privileges until the transaction ends. Nothing stays on the connection. */
export async function confine(transaction: Database, first: Tenant): Promise<Confinement> {
  let current = first;
  const become = async (tenant: Tenant): Promise<void> => {
    if (tenant.role !== current.role || tenant.id !== current.id)
      await setTenant(transaction, tenant);
    current = tenant;
  };

  await setTenant(transaction, first);
  return {
    async as(tenant, work) {
      const before = current;
      await become(tenant);
      // A failure ends the transaction, so there is then nothing to return to.
      const result = await work();
      await become(before);
      return result;
    },
    restart() {
      current = first;
      return setTenant(transaction, first);
    },
    async lifted(work) {
      await assume(transaction, OWNER);
      const result = await work();
      await setTenant(transaction, current);
      return result;
    },
  };
}

const setRole = deferred(
  "setting",
  (_db, { role, bankId, loginId }: Slots<{ role: string; bankId: string; loginId: string }>) => sql`
    select set_config('role', ${role}, true),
           set_config('counterfoil.bank_id', ${bankId}, true),
           set_config('counterfoil.login_id', ${loginId}, true)`,
);

export function roleOf({ role, id }: Tenant): Role {
  const take = (transaction: Database): Promise<void> =>
    setRole(transaction, {
      role: `counterfoil_${role}`,
      bankId: role === "bank" ? id : "",
      loginId: role === "customer" ? id : "",
    });
  return { name: `${role} ${id}`, take };
}

const OWNER: Role = {
  name: "owner",
  take: async (transaction) => void (await sql`set local role none`.execute(transaction)),
};

async function assume(transaction: Database, role: Role): Promise<void> {
  const shared = sharedOf(transaction);
  if (shared) shared.role = role;
  else await role.take(transaction);
}

function setTenant(transaction: Database, tenant: Tenant): Promise<void> {
  return assume(transaction, roleOf(tenant));
}
