import type { Input } from "./keyboard.js";

/** A terminal gives a long paste in pieces, and a slow link leaves gaps between them. */
const QUIET_MS = 100;

/**
 * Waits for the rest of a paste, and says whether it has any text. That is kept for the program's next
 * read, since the shell would otherwise show those lines and run them.
 */
export async function hasPastedRest(input: Input): Promise<boolean> {
  const pieces: Buffer[] = [];
  let isText = false;
  await new Promise<void>((resolve) => {
    const onData = (piece: Buffer | string): void => {
      isText = typeof piece === "string";
      pieces.push(Buffer.from(piece));
      timer.refresh();
    };
    const timer = setTimeout(() => {
      input.off("data", onData).pause().setRawMode?.(false);
      resolve();
    }, QUIET_MS);
    input.setRawMode?.(true);
    input.on("data", onData).resume();
  });
  const rest = Buffer.concat(pieces);
  if (rest.length > 0 && !input.readableEnded) input.unshift(isText ? String(rest) : rest);
  return String(rest).trim() !== "";
}
