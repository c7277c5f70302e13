import { isFunction } from "../../kernel/fields/guards.js";

type Callback = (error?: Error | null) => void;

/**
 * Bun calls a stream empty while a pipe still has to take what was written, so the process would
 * end too soon. Only the callback of a write with text in it can be trusted. This makes
 * `writableLength`, and the callback of an empty write, wait for those.
 */
export function trackWrites(stream: NodeJS.WriteStream): void {
  const write = stream.write.bind(stream) as (...values: unknown[]) => boolean;
  const waiting: Callback[] = [];
  let unwritten = 0;

  Object.defineProperty(stream, "writableLength", { configurable: true, get: () => unwritten });
  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const callback = rest.find(isFunction) as Callback | undefined;
    const length = chunk?.length ?? 0;
    if (length === 0 && unwritten > 0) {
      if (callback) waiting.push(callback);
      return false;
    }
    const onWritten: Callback = (error) => {
      unwritten -= length;
      callback?.(error);
      if (unwritten === 0) {
        for (const next of waiting.splice(0)) next(error);
      }
    };
    const wantsMore = write(chunk, isFunction(rest[0]) ? undefined : rest[0], onWritten);
    // This comes last, so that a write which throws is not waited for.
    unwritten += length;
    return wantsMore;
  };
}
