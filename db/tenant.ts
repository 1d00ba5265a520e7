import { sql } from "kysely";
import type { Database } from "./connection";

/** Whose rows a transaction may touch. Each kind is a PostgreSQL role with its own policies. */
export type Tenant =
  | { role: "bank"; id: string }
  | { role: "customer"; id: string }
  | { role: "identity"; id?: undefined };

/** Drops the owner's privileges until the transaction ends. Nothing stays on the connection. */
export async function confine(transaction: Database, tenant: Tenant): Promise<void> {
  await sql`
    select set_config('role', ${`counterfoil_${tenant.role}`}, true),
           set_config('counterfoil.bank_id', ${tenant.role === "bank" ? tenant.id : ""}, true),
           set_config('counterfoil.login_id', ${tenant.role === "customer" ? tenant.id : ""}, true)
  `.execute(transaction);
}
