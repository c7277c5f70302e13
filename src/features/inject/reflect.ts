// Supplies the Reflect metadata functions that tsyringe and decorators need.

type Reader = (...values: unknown[]) => unknown;

const NEEDED = ["getMetadata", "getOwnMetadata", "defineMetadata", "metadata"];

/** Our getter of `Reflect.getMetadata`, for as long as nothing has used it. */
let unusedGetter: (() => Reader) | undefined;

// A program's own polyfill stays. reflect-metadata would call functions that a small one lacks.
if (!NEEDED.every((name) => typeof Reflect.get(Reflect, name) === "function")) {
  const isFirstPolyfill = !("getMetadata" in Reflect);
  // The build puts the package in this file, and `require` runs it only in this branch.
  require("reflect-metadata/lite");
  keepReadable("getOwnMetadata");
  const getter = keepReadable("getMetadata", () => {
    unusedGetter = undefined;
  });
  if (isFirstPolyfill) unusedGetter = getter;
}

/** tsyringe reads `Reflect.getMetadata` as it loads, and refuses to load without it. */
export function mayHaveLoadedTsyringe(): boolean {
  const { get } = Object.getOwnPropertyDescriptor(Reflect, "getMetadata") ?? {};
  return !unusedGetter || get !== unusedGetter;
}

/** A polyfill that comes later may assign its own reader, which knows nothing recorded before it. */
function keepReadable(name: string, onRead?: () => void): () => Reader {
  const ours: Reader = Reflect.get(Reflect, name);
  let current = ours;
  const get = (): Reader => {
    onRead?.();
    return current;
  };
  const set = (theirs: Reader): void => {
    current = (...values) => theirs(...values) ?? ours(...values);
  };
  Object.defineProperty(Reflect, name, { configurable: true, get, set });
  return get;
}
