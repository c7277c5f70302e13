import fs from "node:fs";
import { renameOver } from "../../../toolkit/system/replace-file.js";

/** The first line of each of the store's files. */
export const FORMAT = "pintail-answers 1";

/** Each file is given this modification time, in seconds. Whatever then writes to it changes that. */
const SEAL = 1_000_000_000;

export function writeSealed(path: string, text: string): void {
  const temporary = `${path}.${process.pid}`;
  fs.writeFileSync(temporary, text, { mode: 0o600 });
  fs.utimesSync(temporary, SEAL, SEAL);
  renameOver(temporary, path);
}

/** The lines after a file's first, unless it is missing, damaged or of another format. */
export function readSealed(path: string): string[] | undefined {
  if (fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs !== SEAL * 1000) return undefined;
  const [format, ...lines] = fs.readFileSync(path, "utf8").split("\n");
  return format === FORMAT ? lines : undefined;
}
