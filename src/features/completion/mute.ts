const ignore = (): void => undefined;

/**
 * Keeps whatever `think` prints or leaves unhandled off the prompt, lets `reply` alone write, and
 * then ends the process.
 */
export async function mutely<T>(
  think: () => Promise<T>,
  reply: (result: T) => unknown,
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
  const result = await think();
  isReplying = true;
  const replied = reply(result);
  isReplying = false;
  await replied;
  process.exit(0);
}
