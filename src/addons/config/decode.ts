import type { Context } from "../../api/context.js";
import { Fault } from "../../features/config/fault.js";
import { printable } from "../../toolkit/text/printable.js";

const MAX_BYTES = 4 * 1024 * 1024;
/** A long run of high bytes is another script's code page; the pairs are left-over UTF-8. */
const NOT_WESTERN = /[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]/;

/** Called when the text had to be read as Windows-1252, and does not look like it. */
export type Doubt = () => void;

export function warningFor(file: string, ctx: Context): Doubt {
  return () => ctx.warn(`${printable(file)} is not UTF-8, and may be misread as Windows-1252`);
}

/** Stops reading at the limit, so that an endless file costs no more than a large one. */
export async function readText(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  doubt: Doubt,
): Promise<string> {
  const read: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new Fault("it is larger than 4 MiB");
    read.push(chunk);
  }
  const text = decode(Buffer.concat(read), doubt);
  if (text.includes("\0")) throw new Fault("it is not text in UTF-8, UTF-16 or Windows-1252");
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

export function decode(bytes: Uint8Array, doubt: Doubt): string {
  const marked = markedEncoding(bytes);
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (marked) throw new Fault(`it starts as ${marked.toUpperCase()}, but is damaged`);
    if (NOT_WESTERN.test(Buffer.from(bytes).toString("latin1"))) doubt();
    // Without `stream`, Node 20 reads this as Latin-1, which has no € or curly quotes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** By the byte-order mark, or by the zero that UTF-16 has beside an ASCII character. */
function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : undefined;
}
