import type { Output } from "../../api/context.js";

const ignore = (): void => undefined;

/**
 * Writes the text that `compute` gives, and ends the process. Anything that the program prints or
 * leaves unhandled meanwhile is dropped, since it would land on the user's prompt.
 */
export async function replyAndExit(
  compute: () => Promise<string>,
  stdout: Output = process.stdout,
): Promise<never> {
  let isReplying = false;
  for (const stream of [process.stdout, process.stderr]) {
    const write = stream.write.bind(stream) as (...values: unknown[]) => boolean;
    stream.write = (...values: unknown[]): boolean => {
      if (isReplying) return write(...values);
      const done = values.at(-1);
      if (typeof done === "function") process.nextTick(done);
      return true;
    };
  }
  process.on("uncaughtException", ignore).on("unhandledRejection", ignore);
  const text = await compute();
  isReplying = true;
  const written = new Promise((resolve) => stdout.write(`${text}\n`, resolve));
  isReplying = false;
  await written;
  process.exit(0);
}
