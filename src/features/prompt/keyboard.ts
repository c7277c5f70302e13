import { isUtf8 } from "node:buffer";
import { PassThrough, type Readable } from "node:stream";

// biome-ignore lint/suspicious/noControlCharactersInRegex: an escape sequence starts with one
const OPEN_ESCAPE = /\x1b(O|\[[ -?]*)?$/;
const TAB = 0x09;
const CR = 0x0d;
const LF = 0x0a;
const DELETE = 0x7f;

/** A piece of input that is longer than this is a paste, and no key or escape sequence. */
const LONGEST_KEY = 32;

export type Input = Readable & { setRawMode?(isRaw: boolean): unknown };

/** How a question takes its keys. */
interface Reading {
  /** A menu ignores a line feed, which is an Enter that was pressed before it could be seen. */
  readonly isMenu: boolean;
  /** Is told of text that arrives in one piece, before its keys are passed on. */
  readonly onText: (text: string) => void;
}

/**
 * Standard input, as one question sees it. A paste brings several answers in one piece, so the keys
 * are passed on in turn, and those after the answer are put back for the next reader.
 */
export class Keyboard extends PassThrough {
  readonly isTTY = true;
  readonly #input: Input;
  readonly #reading: Reading;

  constructor(input: Input, reading: Reading) {
    super();
    this.#input = input;
    this.#reading = reading;
    input.on("data", this.#onData).resume();
  }

  setRawMode(isRaw: boolean): this {
    this.#input.setRawMode?.(isRaw);
    return this;
  }

  release(): void {
    this.#input.off("data", this.#onData).pause();
  }

  readonly #onData = (chunk: Buffer | string): void => {
    const bytes = Buffer.from(chunk);
    const text = textAtStart(bytes);
    if (text) this.#reading.onText(text);
    let used = 0;
    // A question stops listening as soon as it has its answer.
    while (used < bytes.length && this.listenerCount("keypress") > 0) {
      const pasted = pastedTextAt(bytes, used);
      if (pasted) {
        // Clack draws the whole question again after each key, so this counts as one.
        this.emit("keypress", pasted, { sequence: pasted });
        used += Buffer.byteLength(pasted);
      }
      const byte = bytes[used] as number;
      used = after(bytes, used);
      this.emit("data", Buffer.of(byte === LF && !this.#reading.isMenu ? CR : byte));
    }
    if (this.listenerCount("keypress") > 0) return;
    this.release();
    const rest = bytes.subarray(used);
    if (rest.length > 0) this.#input.unshift(typeof chunk === "string" ? String(rest) : rest);
  };
}

/** The text that some input starts with, unless that is a single key. */
function textAtStart(bytes: Buffer): string | undefined {
  const end = bytes.findIndex(isControl);
  const text = bytes.toString("utf8", 0, end < 0 ? bytes.length : end);
  const isLine = bytes[end] === CR || bytes[end] === LF;
  return [...text].length > (isLine ? 0 : 1) ? text : undefined;
}

/**
 * The plain text of a paste from `at` on, without its last character. That one is passed on byte by
 * byte, since the rest of it may be in the next piece of input. So is an escape sequence.
 */
function pastedTextAt(bytes: Buffer, at: number): string {
  const before = bytes.toString("latin1", Math.max(0, at - LONGEST_KEY), at);
  if (bytes.length <= LONGEST_KEY || OPEN_ESCAPE.test(before) || !startsCharacter(bytes[at]))
    return "";
  let end = at;
  while (end < bytes.length && (bytes[end] === TAB || !isControl(bytes[end] as number))) end++;
  do end--;
  while (end > at && !startsCharacter(bytes[end]));
  const text = bytes.subarray(at, Math.max(at, end));
  return isUtf8(text) ? text.toString() : "";
}

function startsCharacter(byte = 0): boolean {
  return (byte & 0xc0) !== 0x80;
}

function isControl(byte: number): boolean {
  return byte < 0x20 || byte === DELETE;
}

/** CR and LF together are one key. */
function after(bytes: Buffer, at: number): number {
  return at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
}
