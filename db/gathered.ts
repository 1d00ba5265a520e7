import { type RawBuilder, sql } from "kysely";
import type { Database } from "./connection";
import { prepared, type Slots } from "./prepared";

const gathering = new WeakSet<Database>();

/** From now on, what several callers ask of it at the same moment goes as one statement. */
export function gatherOn(db: Database): Database {
  gathering.add(db);
  return db;
}

/** `answerAll` gives an answer for each question, in their order. */
export function gathered<Question, Answer>(
  answerAll: (db: Database, questions: Question[]) => Promise<Answer[]>,
): (db: Database, question: Question) => Promise<Answer | undefined> {
  const open = new WeakMap<Database, { questions: Question[]; answers: Promise<Answer[]> }>();

  return async (db, question) => {
    if (!gathering.has(db)) return (await answerAll(db, [question]))[0];
    let round = open.get(db);
    if (!round) {
      const questions: Question[] = [];
      // By then, every caller who is not waiting for the database has asked.
      const answers = new Promise(setImmediate).then(() => {
        open.delete(db);
        return answerAll(db, questions);
      });
      round = { questions, answers };
      open.set(db, round);
    }
    const place = round.questions.push(question) - 1;
    return (await round.answers)[place];
  };
}

type Build<Values, Row> = Parameters<typeof prepared<Values & object, Row>>[0];

/** A prepared look-up that can be gathered. `types` are its values' in SQL. Equal questions are asked once. */
export function gatheredLookUp<Values extends object, Row>(
  types: Record<keyof Values, string>,
  build: Build<Values, Row>,
): (db: Database, values: Values) => Promise<Row[]> {
  const names = Object.keys(types) as (keyof Values & string)[];
  const one = prepared(build);
  const many = prepared((db, { questions }: Slots<{ questions: string }>) => {
    const slots: Record<string, RawBuilder<unknown>> = {};
    for (const name of names) slots[name] = sql.raw(`asked."${name}"`);
    return sql<Row & { askedAt: number }>`
      select asked.at as asked_at, found.*
      from json_to_recordset(${questions}) as asked (at integer, ${sql.raw(names.map((name) => `"${name}" ${types[name]}`).join())}),
      lateral (select * from ${build(db, slots as Slots<Values>)} as own offset 0) as found`;
  });

  const lookUp = gathered<Values, Row[]>(async (db, all) => {
    const texts = all.map((values) => JSON.stringify(values, names));
    const distinct = [...new Set(texts)];
    const [first] = all;
    if (first && distinct.length === 1) return Array(all.length).fill(await one(db, first));
    const questions = distinct.map((text, at) => `{"at":${at},${text.slice(1)}`);
    const rows = await many(db, { questions: `[${questions}]` });
    return texts.map((text) => rows.filter(({ askedAt }) => distinct[askedAt] === text));
  });
  return async (db, values) => (await lookUp(db, values)) ?? [];
}
