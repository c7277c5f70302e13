import { clearLine, cursorTo, type Direction, moveCursor } from "node:readline";
import type { Output } from "../../api/context.js";

type Write = (...values: unknown[]) => boolean;

const NEWLINE = 0x0a;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code may follow the line break
const LINE_END = /\n(\x1b\[[\d;?]*[a-z])*$/i;

/** The terminal that a spinner shares with whatever else the program writes. */
export class SharedTerminal {
  /** A stream to standard error whose writes do not trigger the `watch` callback. */
  readonly direct: NodeJS.WritableStream;
  isMidLine = false;
  readonly #streams: ReadonlySet<Output>;
  readonly #restore: (() => void)[] = [];
  #isOwnWrite = false;

  constructor(stderr: Output, stdout: Output) {
    // A pipe may end on the same terminal, as in `myapp | cat`, but there is no telling when.
    this.#streams = new Set(stdout.isTTY ? [stderr, stdout] : [stderr]);
    const direct = {
      isTTY: true,
      get columns() {
        return stderr.columns;
      },
      get rows() {
        return stderr.rows;
      },
      write: (text: string): boolean => {
        this.#isOwnWrite = true;
        try {
          stderr.write(text);
        } finally {
          this.#isOwnWrite = false;
        }
        return true;
      },
      cursorTo: (column: number): boolean => cursorTo(this.direct, column),
      moveCursor: (right: number, down: number): boolean => moveCursor(this.direct, right, down),
      clearLine: (direction: Direction): boolean => clearLine(this.direct, direction),
    };
    this.direct = direct as unknown as NodeJS.WritableStream;
  }

  /** Calls `beforeWrite` before each write by anything else, `console.log` included. */
  watch(beforeWrite: () => void): void {
    for (const stream of this.#streams) {
      const own = Object.getOwnPropertyDescriptor(stream, "write");
      const original = stream.write as Write;
      const watched: Write = (chunk, ...others) => {
        if (!this.#isOwnWrite) {
          beforeWrite();
          this.#trackLineEnd(chunk);
        }
        return original.call(stream, chunk, ...others);
      };
      stream.write = watched;
      this.#restore.push(() => {
        // If something else has wrapped `write` since, restoring it would drop that wrapper too.
        if (stream.write !== watched) return;
        if (own) Object.defineProperty(stream, "write", own);
        else Reflect.deleteProperty(stream, "write");
      });
    }
  }

  unwatch(): void {
    for (const restore of this.#restore.splice(0)) restore();
  }

  startLine(): void {
    if (this.isMidLine) this.direct.write("\n");
    this.isMidLine = false;
  }

  #trackLineEnd(chunk: unknown): void {
    if (typeof chunk === "string" && chunk !== "") {
      this.isMidLine = !LINE_END.test(chunk.slice(-64));
    } else if (chunk instanceof Uint8Array && chunk.length > 0) {
      this.isMidLine = chunk.at(-1) !== NEWLINE;
    }
  }
}
