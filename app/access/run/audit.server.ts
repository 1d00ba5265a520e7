import type { Insertable } from "kysely";
import type { Database } from "~db/connection";
import { deferred, type Slots } from "~db/prepared";
import type { AuditRecords } from "~db/tables";
import type { Audit, Detail } from "../model/audit";
import type { View } from "../model/caller";
import type { Chain } from "../model/chain";
import { mainChain } from "../model/chain";
import type { Rules } from "../model/operation";
import type { Person } from "../model/person";
import { Forbidden, NotFound } from "../model/problems";
import type { RecordKind } from "../model/records.server";
import type { Call } from "../model/runtime";

const insertRecord = deferred("write", (db, row: Slots<Insertable<AuditRecords>>) =>
  db.insertInto("auditRecords").values({
    bankId: row.bankId,
    at: row.at,
    operation: row.operation,
    outcome: row.outcome,
    actorId: row.actorId,
    keyId: row.keyId,
    viewedAs: row.viewedAs,
    recordKind: row.recordKind,
    recordId: row.recordId,
    networkAddress: row.networkAddress,
    requestId: row.requestId,
    details: row.details,
  }),
);

/** The audit record of one call, filled in as the pipeline learns more. */
export class Trail {
  #actorId: string | null;
  #bankId: string | null;
  #viewedAs: string | undefined;
  readonly #keyId: string | undefined;
  #record: { kind: string; id: string } | null = null;
  #details: Record<string, Detail> = {};

  constructor(
    private readonly operation: Rules,
    private readonly call: Call,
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
    this.#record = chain.reference ?? { kind: "bank", id: chain.bank.id };
  }

  async write(db: Database, outcome: "done" | "denied", at: Date): Promise<void> {
    await insertRecord(db, {
      bankId: this.#bankId,
      at,
      operation: this.operation.name,
      outcome,
      actorId: this.#actorId,
      keyId: this.#keyId,
      viewedAs: this.#viewedAs,
      recordKind: this.#record?.kind,
      recordId: this.#record?.id,
      networkAddress: this.call.networkAddress,
      requestId: this.call.requestId,
      details: JSON.stringify(this.#details),
    });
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
