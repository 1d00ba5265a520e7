import { type RawBuilder, sql } from "kysely";
import type { JobContext } from "~/access/model/context";
import { asText, csvRows } from "~/files/csv.server";
import type { Piece } from "~/files/zip.server";
import { toDecimal } from "~/values/money";

const ROWS_A_PIECE = 2000;

/** One CSV file of an export. Each part is SQL, in which its table is `t`, and none comes from a request. */
export interface Section {
  file: string;
  from: string;
  /** The columns that its rows are read in the order of, and that tell them apart. */
  key?: string;
  /** By heading. One whose SQL ends in `_minor` is written as an amount. */
  columns: Record<string, string | { staffOnly: string }>;
  /** The columns by which a row is somebody's. */
  whose?: { customer?: string; account?: string; login?: string; isOneHolders?: true };
  /** All of it is what staff have noted. */
  staffOnly?: true;
  /** Each row has a file, which is written under this folder. */
  folder?: string;
}

export interface Reach {
  where(section: Section): RawBuilder<boolean> | null;
  withStaffNotes: boolean;
}

/** How far an export has got. */
export interface Place {
  section: number;
  isAtFiles?: boolean | undefined;
  after?: string | undefined;
}

/** The next piece, and where the one after it starts. Null after the last. */
export async function pieceAt(
  { db, bank }: Pick<JobContext, "db" | "bank">,
  sections: Section[],
  reach: Reach,
  place: Place,
): Promise<{ piece: Piece | null; next: Place | null }> {
  const section = sections[place.section];
  if (!section) return { piece: null, next: null };
  const onward = { section: place.section + 1 };
  const where = section.staffOnly && !reach.withStaffNotes ? null : reach.where(section);
  if (!where) return { piece: null, next: onward };

  const { file, from, folder } = section;
  const key = sql.raw(section.key ?? "t.id");
  const rest = sql`from ${sql.raw(from)} where ${where} and ${place.after ? sql`(${key}) > (${sql.join(place.after.split(","))})` : sql`true`}`;
  const path = `'${folder}/' || t.id || '-' || t.file_name`;
  if (place.isAtFiles) {
    const {
      rows: [one],
    } = await sql<Piece & { key: string }>`
      select t.id as key, ${sql.raw(path)} as file, content ${rest} and content is not null order by t.id limit 1`.execute(
      db,
    );
    return one ? { piece: one, next: { ...place, after: one.key } } : { piece: null, next: onward };
  }

  const all: Section["columns"] = { ...section.columns, ...(folder && { File: path }) };
  const columns = Object.entries(all).flatMap(([heading, column]) =>
    typeof column === "string"
      ? { heading, column }
      : reach.withStaffNotes
        ? { heading, column: column.staffOnly }
        : [],
  );
  const cells = sql.raw(columns.map(({ column }) => `to_json(${column}) #>> '{}'`).join());
  const { rows } = await sql<{ key: string; cells: (string | null)[] }>`
    select concat_ws(',', ${key}) as key, array[${cells}] as cells ${rest} order by ${key} limit ${ROWS_A_PIECE}`.execute(
    db,
  );
  const written = rows.map((row) =>
    row.cells.map((cell, at) =>
      cell !== null && columns[at]?.column.endsWith("_minor")
        ? toDecimal(BigInt(cell), bank.decimals)
        : asText(cell),
    ),
  );
  const header = place.after ? [] : [columns.map(({ heading }) => heading)];
  const afterRows = folder ? { section: place.section, isAtFiles: true } : onward;
  return {
    piece: { file, content: csvRows([...header, ...written]) },
    next: rows.length === ROWS_A_PIECE ? { ...place, after: rows.at(-1)?.key } : afterRows,
  };
}
