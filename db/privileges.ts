import { sql } from "kysely";
import type { Database } from "./connection";
import { SetupError } from "./setup-error";

const ROLES = ["counterfoil_bank", "counterfoil_customer", "counterfoil_identity"];

interface Privileges {
  user: string;
  database: string;
  createsRoles: boolean;
  /** An extension needs a right on the database, unless it is there already. */
  hasTrigrams: boolean;
  createsTables: boolean;
  /** Roles that another user has made. From PostgreSQL 16, only that user can hand them on. */
  foreignRoles: string[];
}

/** Before the first migration: stops with the very statements that the server's administrator must run. */
export async function assertMayInstall(db: Database): Promise<void> {
  const { rows } = await sql<Privileges>`
    select quote_ident(current_user) as "user", quote_ident(current_database()) as database,
      rolsuper or rolcreaterole as "createsRoles",
      has_database_privilege(current_database(), 'create')
        or exists (select from pg_extension where extname = 'pg_trgm') as "hasTrigrams",
      has_schema_privilege('public', 'create') as "createsTables",
      array(
        select rolname::text from pg_roles
        where rolname = any (${ROLES}) and not pg_has_role(oid, 'member with admin option')
          and current_setting('server_version_num')::int >= 160000
        order by 1) as "foreignRoles"
    from pg_roles where rolname = current_user`.execute(db);
  if (!rows[0]) return;
  const { user, database, createsRoles, hasTrigrams, createsTables, foreignRoles } = rows[0];

  const statements = [
    !createsRoles && `alter role ${user} createrole;`,
    !hasTrigrams && `alter database ${database} owner to ${user};`,
    !createsTables && `alter schema public owner to ${user};`,
    foreignRoles.length > 0 && `grant ${foreignRoles.join(", ")} to ${user} with admin option;`,
  ].filter(Boolean);
  if (statements.length === 0) return;

  const lines = [
    `The database user ${user} may not set Counterfoil up. Have a superuser run this in the database ${database}, and start again:`,
    ...statements.map((statement) => `  ${statement}`),
  ];
  if (foreignRoles.length > 0) {
    lines.push(
      "Another Counterfoil on this server uses the same roles. To keep each user out of the " +
        "other's data, run this too, and the like for the other's database:",
      `  revoke connect on database ${database} from public;`,
    );
  }
  throw new SetupError(lines.join("\n"));
}
