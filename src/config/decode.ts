import { Fault } from "./fault.js";

const MOST_BYTES = 4 * 1024 * 1024;

/** Stops reading at the limit, so that an endless file costs no more than a large one. */
export async function readText(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<string> {
  const read: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new Fault("it is larger than 4 MiB");
    read.push(chunk);
  }
  const text = decode(Buffer.concat(read));
  if (text.includes("\0")) throw new Fault("it is not text in UTF-8, UTF-16 or Windows-1252");
  return text.replace(/^\ufeff+/, "").replace(/\r\n?/g, "\n");
}

function decode(bytes: Buffer): string {
  const marked = markedEncoding(bytes);
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    if (marked) throw new Fault(`it starts as ${marked.toUpperCase()}, but is damaged`);
    // Without `stream`, Node 20 reads this as Latin-1, which has no € or curly quotes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** By the byte-order mark, or by the zero that UTF-16 has beside an ASCII character. */
function markedEncoding([first, second, third]: Buffer): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : undefined;
}
