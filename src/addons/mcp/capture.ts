import type { Writable } from "node:stream";

const Base: typeof Writable = process.getBuiltinModule("node:stream").Writable;

type Callback = (error?: Error | null) => void;

/** A stream that keeps the start or the end of what is written to it, up to a number of bytes. */
export class Capture extends Base {
  readonly #limit: number;
  readonly #kept: "start" | "end";
  #chunks: Buffer[] = [];
  #held = 0;
  #written = 0;

  constructor(limit: number, kept: "start" | "end") {
    super();
    this.#limit = limit;
    this.#kept = kept;
  }

  /** `pipeline` ends its destination, and the command may print more after that. */
  override write(chunk: unknown, encoding?: BufferEncoding | Callback, done?: Callback): boolean {
    if (!this.writableEnded && !this.destroyed) {
      return super.write(chunk, encoding as BufferEncoding, done);
    }
    this.#keep(Buffer.from(chunk as string, typeof encoding === "string" ? encoding : undefined));
    const callback = typeof encoding === "function" ? encoding : done;
    if (callback) process.nextTick(callback);
    return true;
  }

  override _write(chunk: Buffer, _encoding: string, done: Callback): void {
    this.#keep(chunk);
    done();
  }

  /** The text, with a line that says how much was left out, if any was. */
  text(): string {
    const bytes = Buffer.concat(this.#chunks);
    if (this.#written <= this.#limit) return bytes.toString();
    const note = `[truncated: only the ${this.#kept === "start" ? "first" : "last"} ${this.#limit} of ${this.#written} bytes are shown]`;
    // The cut may fall inside a character, whose remains decode as U+FFFD.
    if (this.#kept === "start") return `${bytes.toString().replace(/\ufffd$/, "")}\n${note}`;
    return `${note}\n${this.#lastBytes()
      .toString()
      .replace(/^\ufffd+/, "")}`;
  }

  /** What is kept is copied, since the writer may use its buffer again. */
  #keep(chunk: Buffer): void {
    this.#written += chunk.length;
    const part =
      this.#kept === "start" ? chunk.subarray(0, this.#limit - this.#held) : this.#endOf(chunk);
    if (part.length === 0) return;
    this.#chunks.push(Buffer.from(part));
    this.#held += part.length;
    if (this.#held <= 2 * this.#limit) return;
    this.#chunks = [this.#lastBytes()];
    this.#held = this.#limit;
  }

  #lastBytes(): Buffer {
    return this.#endOf(Buffer.concat(this.#chunks));
  }

  #endOf(bytes: Buffer): Buffer {
    return bytes.subarray(Math.max(0, bytes.length - this.#limit));
  }
}
