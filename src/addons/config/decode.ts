import type { Context } from "../../api/context.js";
import { ConfigError } from "../../features/config/fault.js";
import { printable } from "../../kernel/run/errors/printable.js";

const MAX_BYTES = 4 * 1024 * 1024;
/**
 * Matches text that is unlikely to be Windows-1252. A long run of high bytes suggests another
 * script's code page, and the byte pairs are left-over UTF-8.
 */
const NOT_WESTERN = /[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]|[\x81\x8d\x8f\x90\x9d]/;

/** This is called when the text had to be read as Windows-1252, but does not look like it. */
export type EncodingWarning = () => void;

export function encodingWarningFor(file: string, ctx: Context): EncodingWarning {
  return () => ctx.warn(`${printable(file)} is not UTF-8, and may be misread as Windows-1252`);
}

/** Stops reading at the limit, so that an endless file costs no more than a large one. */
export async function readText(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  warnOfEncoding: EncodingWarning,
): Promise<string> {
  const received: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_BYTES) throw new ConfigError("it is larger than 4 MiB");
    received.push(chunk);
  }
  const text = decode(Buffer.concat(received), warnOfEncoding);
  if (text.includes("\0")) throw new ConfigError("it is not text in UTF-8, UTF-16 or Windows-1252");
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

export function decode(bytes: Uint8Array, warnOfEncoding: EncodingWarning): string {
  const encoding = detectEncoding(bytes);
  try {
    return new TextDecoder(encoding ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (encoding) throw new ConfigError(`it starts as ${encoding.toUpperCase()}, but is damaged`);
    if (NOT_WESTERN.test(Buffer.from(bytes).toString("latin1"))) warnOfEncoding();
    // Without `stream`, Node 20 reads this as Latin-1, which has no € or curly quotes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/**
 * Detects the encoding from a byte-order mark, or from the zero byte that UTF-16 has beside an
 * ASCII character.
 */
function detectEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return undefined;
}
