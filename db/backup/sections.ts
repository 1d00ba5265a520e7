import { createHash } from "node:crypto";
import { SECTION_END } from "./format";

/** The stream ended within a section. */
export class CutOff extends Error {}

/** Reads a stream one section at a time, and holds no more of it than a chunk. */
export class Sections {
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #hash = createHash("sha256");
  #unread: Buffer = Buffer.alloc(0);

  constructor(stream: AsyncIterable<Buffer>) {
    this.#chunks = stream[Symbol.asyncIterator]();
  }

  async *next(): AsyncGenerator<Buffer> {
    while (!(await this.isAtEnd())) {
      const end = this.#unread.indexOf(SECTION_END);
      const taken = end < 0 ? this.#unread : this.#unread.subarray(0, end + 1);
      this.#unread = this.#unread.subarray(taken.length);
      this.#hash.update(taken);
      if (end !== 0) yield end < 0 ? taken : taken.subarray(0, end);
      if (end >= 0) return;
    }
    throw new CutOff();
  }

  /** The next section as text, or null if it is longer than `mostBytes`. */
  async nextText(mostBytes: number): Promise<string | null> {
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of this.next()) {
      bytes += chunk.length;
      if (bytes > mostBytes) return null;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks).toString();
  }

  async startsWith(text: string): Promise<boolean> {
    while (this.#unread.length < text.length && (await this.#readMore()));
    return this.#unread.toString("utf8", 0, text.length) === text;
  }

  async isAtEnd(): Promise<boolean> {
    return this.#unread.length === 0 && !(await this.#readMore());
  }

  /** The SHA-256 of the sections that have been read. */
  digest(): string {
    return this.#hash.copy().digest("hex");
  }

  async #readMore(): Promise<boolean> {
    const { done, value } = await this.#chunks.next();
    if (!done) this.#unread = Buffer.concat([this.#unread, value]);
    return !done;
  }
}
