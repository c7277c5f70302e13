// Writes the ustar format. `npm pack` would run the package's build, which an installed copy cannot
// do, and a tar library would be installed with every program only for this.

const { gzipSync } = process.getBuiltinModule("node:zlib");

/** A file in a tarball. Its path is written with `/`. */
export interface TarEntry {
  readonly path: string;
  readonly mode: number;
  readonly contents: Uint8Array;
}

const BLOCK_SIZE = 512;

/** Every file gets one date, so that the same files always give the same archive. */
const MODIFIED_SECONDS = Date.UTC(2000, 0, 1) / 1000;

/** The offset and length of each field of a header that is used here. */
const FIELDS = {
  name: [0, 100],
  mode: [100, 8],
  owner: [108, 8],
  group: [116, 8],
  size: [124, 12],
  modified: [136, 12],
  checksum: [148, 8],
  type: [156, 1],
  format: [257, 8],
  folder: [345, 155],
} as const;

const REGULAR_FILE = "0";

/** Gives the contents of a `.tgz` file. */
export function tarball(entries: readonly TarEntry[]): Uint8Array {
  const blocks = entries.flatMap((entry) => [
    headerOf(entry),
    entry.contents,
    Buffer.alloc((BLOCK_SIZE - (entry.contents.length % BLOCK_SIZE)) % BLOCK_SIZE),
  ]);
  const endMarker = Buffer.alloc(2 * BLOCK_SIZE);
  return gzipSync(Buffer.concat([...blocks, endMarker]));
}

function headerOf({ path, mode, contents }: TarEntry): Buffer {
  const header = Buffer.alloc(BLOCK_SIZE);
  const set = (field: keyof typeof FIELDS, value: string | number): void => {
    const [offset, length] = FIELDS[field];
    const text =
      typeof value === "number" ? `${value.toString(8).padStart(length - 1, "0")}\0` : value;
    if (Buffer.byteLength(text) > length) throw new Error(`cannot pack ${path}: it is too long`);
    header.write(text, offset);
  };
  const lastSlash = path.lastIndexOf("/");
  set("folder", path.slice(0, lastSlash));
  set("name", path.slice(lastSlash + 1));
  set("mode", mode);
  set("owner", 0);
  set("group", 0);
  set("size", contents.length);
  set("modified", MODIFIED_SECONDS);
  set("type", REGULAR_FILE);
  set("format", "ustar\u000000");
  // The checksum is the sum of the header's bytes, with its own field counted as spaces.
  set("checksum", " ".repeat(8));
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  set("checksum", checksum);
  return header;
}
