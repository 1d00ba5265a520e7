import { sql } from "kysely";
import type { Database } from "~db/connection";
import { deferred, type Slots } from "~db/prepared";
import { pooled } from "~db/shared-transaction";
import type { Audit, Detail } from "../model/audit";
import type { View } from "../model/caller";
import type { Chain } from "../model/chain";
import { mainChain } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { Forbidden, NotFound } from "../model/problems";
import type { RecordKind } from "../model/records.server";
import type { Call, Vault } from "../model/runtime";
import { auditFacts, NO_BANK, voucherFor } from "../model/voucher";

// One statement, since a denial is written outside any transaction.
const insertRecords = pooled(
  deferred(
    "write",
    (_db, { rows }: Slots<{ rows: string }>) => sql`
      with given as materialized (
        select nextval('audit_records_id_seq') as id, * from json_to_recordset(${rows}) as r(
          "bankId" uuid, at timestamptz, operation text, outcome text, "actorId" uuid, "keyId" uuid,
          "viewedAs" uuid, "recordKind" text, "recordId" uuid, "networkAddress" text, "requestId" text,
          details text, voucher text)),
      queued as (
        insert into seal_queue (bank_id, audit_id, voucher)
        select coalesce("bankId", ${sql.lit(NO_BANK)}), id, voucher from given)
      insert into audit_records (id, bank_id, at, operation, outcome, actor_id, key_id, viewed_as,
                                 record_kind, record_id, network_address, request_id, details)
      overriding system value
      select id, "bankId", at, operation, outcome, "actorId", "keyId", "viewedAs", "recordKind",
             "recordId", "networkAddress", "requestId", details::jsonb
      from given`,
  ),
);

/** In whose trail a record goes, and what it is about. */
interface Filing {
  bankId: string | null;
  record: { kind: string; id: string } | null;
  details: Record<string, Detail>;
}

/** The audit record of one call, filled in as the pipeline learns more. */
export class Trail {
  #actorId: string | null;
  #bankId: string | null;
  #viewedAs: string | undefined;
  readonly #keyId: string | undefined;
  #record: { kind: string; id: string } | null = null;
  #details: Record<string, Detail> = {};
  readonly #further: Filing[] = [];

  constructor(
    private readonly operation: Rules,
    private readonly call: Call,
    private readonly vault: Vault,
    caller: (Person & { view?: View | null }) | null,
  ) {
    this.#actorId = caller?.id ?? null;
    this.#keyId = caller?.key?.id;
    // A customer's login has no bank, which keeps their sign-ins out of every bank's trail.
    this.#bankId = caller?.bank?.id ?? null;
    if (!operation.skip.viewing) this.#viewedAs = caller?.view?.loginId;
  }

  readonly audit: Audit = Object.assign(
    (details: Record<string, Detail>): void => {
      Object.assign(this.#details, details);
    },
    {
      created: (kind: RecordKind | "login", id: string): void => {
        this.#record = { kind, id };
      },
      alsoAt: (...[bankId, record, details]: Parameters<Audit["alsoAt"]>): void => {
        this.#further.push({ bankId, record, details });
      },
      viewedAs: (loginId: string): void => {
        this.#viewedAs = loginId;
      },
      actor: (login: { id: string | null; bankId: string | null } | null): void => {
        this.#actorId = login?.id ?? null;
        this.#bankId = login?.bankId ?? null;
      },
    },
  );

  concerns(chains: Chain[]): void {
    const chain = mainChain(chains);
    if (!chain) return;
    this.#bankId = chain.bank.id;
    const { reference, links } = chain;
    this.#record =
      reference?.kind === "account-number" && links[0]
        ? { kind: "account", id: links[0].id }
        : (reference ?? { kind: "bank", id: chain.bank.id });
  }

  async write(db: Database, outcome: "done" | "denied", at: Date): Promise<void> {
    // The trail is kept for good, so a stranger must not be able to fill it. The log has their calls.
    if (!this.#actorId && !this.#bankId && !this.call.fromHost) return;
    const own = { bankId: this.#bankId, record: this.#record, details: this.#details };
    for (const { bankId, record, details } of outcome === "done"
      ? [own, ...this.#further]
      : [own]) {
      const row = {
        bankId,
        at,
        operation: this.operation.name,
        outcome,
        actorId: this.#actorId,
        keyId: this.#keyId,
        viewedAs: this.#viewedAs,
        recordKind: record?.kind,
        recordId: record?.id,
        // From where a customer signs in is not their banks' to know.
        networkAddress: details === own.details ? this.call.networkAddress : "",
        requestId: this.call.requestId,
        details: JSON.stringify(details),
      };
      const facts = auditFacts({ ...row, details: JSON.parse(row.details) });
      await insertRecords(db, [{ voucher: voucherFor(this.vault, bankId, facts), ...row }]);
    }
  }

  /** Every page that is read as somebody else is on record, with both people. */
  async writeIfViewing(db: Database, actor: Person | null, at: Date): Promise<void> {
    if (actor?.viewer) await this.write(db, "done", at);
  }

  async writeIfDenial(db: Database, error: unknown, at: Date): Promise<void> {
    const denied = error instanceof Forbidden || error instanceof NotFound;
    // A public page's 404 denies nobody anything, and a stranger must not be able to fill the trail.
    if (!denied || !this.#actorId || (this.operation.skip.caller && error instanceof NotFound))
      return;
    this.#details = { code: error.code, message: error.message };
    await this.write(db, "denied", at);
  }
}
