// A default function that has a parameter is given the context. But it may be a helper such as
// `cacheDir(name?)`, which was written to be called with nothing and takes the context for its name.

import type { Context } from "../../api/context.js";
import { DeclarationError, type DeclarationSite } from "../../api/errors.js";
import { inheritsFrom, isPromiseLike, isString } from "../fields/guards.js";
import { isWrittenInPlace, usesFirstParameterWhole } from "./wants-context.js";

const CONVERSIONS = [Symbol.toPrimitive, "toJSON"];

/** What a function has done with the context. */
interface Use {
  readonly membersRead: Set<string>;
  hasMadeText: boolean;
}

/**
 * Calls a default function with the context. If it plainly takes that for something else, it is
 * called again with nothing. The result is a promise only if the function gives one.
 */
export function callWithContext(
  code: (...values: unknown[]) => unknown,
  holder: object,
  ctx: Context,
  site: DeclarationSite,
): unknown {
  const refuse = (): never => {
    const fix = "read a member such as ctx.cwd, or write default: () => helper() to pass nothing";
    const problem = `its default function was given the context, and made text of it; ${fix}`;
    throw new DeclarationError(problem, site);
  };
  const isHelper = !isWrittenInPlace(code);
  const use: Use = { membersRead: new Set(), hasMadeText: false };
  const stopWatching = watch(ctx, use, refuse);

  const finish = (isSuspect: boolean, giveOutcome: () => unknown): unknown => {
    stopWatching();
    const give = use.hasMadeText ? refuse : giveOutcome;
    const isMisread = use.hasMadeText || isSuspect;
    // Reading them all is a spread, as of `{ ...defaults, ...options }`.
    const { size } = use.membersRead;
    if (!isMisread || (size > 0 && size < Object.keys(ctx).length)) return give();
    // A function that cannot do without its parameter now fails, or puts "undefined" in its text.
    return whenSettled(
      () => code.call(holder),
      (value) => (isString(value) && value.includes("undefined") ? give() : value),
      (error) => (isTypeError(error) ? give() : rethrow(error)),
    );
  };
  // An object such as `new Client(ctx)` may read the context later.
  const mayKeepContext = (value: unknown): boolean =>
    [value].flat().some((one) => one !== ctx && Object(one) === one);
  return whenSettled(
    () => code.call(holder, ctx),
    (value) =>
      finish(isHelper && !mayKeepContext(value) && usesFirstParameterWhole(code), () => value),
    (error) => finish(isHelper && isTypeError(error), () => rethrow(error)),
  );
}

/** The context itself is changed, since a program may compare it with the one that a hook gets. */
function watch(ctx: Context, use: Use, refuse: () => never): () => void {
  const members = Object.getOwnPropertyDescriptors(ctx);
  const original = Object.create(null, members);
  for (const key of Object.keys(ctx)) {
    const get = (): unknown => {
      use.membersRead.add(key);
      return original[key];
    };
    Object.defineProperty(ctx, key, { get });
  }
  const value = (): never => {
    use.hasMadeText = true;
    return refuse();
  };
  for (const key of CONVERSIONS) Object.defineProperty(ctx, key, { value, configurable: true });
  return () => {
    for (const key of CONVERSIONS) Reflect.deleteProperty(ctx, key);
    Object.defineProperties(ctx, members);
  };
}

function whenSettled(
  work: () => unknown,
  onValue: (value: unknown) => unknown,
  onError: (error: unknown) => unknown,
): unknown {
  let value: unknown;
  try {
    value = work();
  } catch (error) {
    return onError(error);
  }
  return isPromiseLike(value) ? Promise.resolve(value).then(onValue, onError) : onValue(value);
}

function isTypeError(error: unknown): boolean {
  return inheritsFrom(error, "TypeError");
}

function rethrow(error: unknown): never {
  throw error;
}
