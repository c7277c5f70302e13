import type { Environment } from "../../api/context.js";

/**
 * Adds up sets of variables, of which the later wins. On Windows, names that differ only in case
 * are one variable, and it keeps the spelling that it had first.
 */
export function mergeVariables(...sets: readonly (Environment | undefined)[]): Environment {
  if (process.platform !== "win32") return Object.assign({}, ...sets);
  const merged = new Map<string, [name: string, value: string | undefined]>();
  for (const [name, value] of sets.flatMap((set) => Object.entries(set ?? {}))) {
    const key = name.toUpperCase();
    merged.set(key, [merged.get(key)?.[0] ?? name, value]);
  }
  return Object.fromEntries(merged.values());
}

/** On Windows `process.env` ignores case, but a copy of it does not. This makes a copy do so too. */
export function ignoringCase(env: Environment): Environment {
  const spelling = (variables: Environment, name: string | symbol): string | symbol =>
    Object.keys(variables).find((one) => one.toUpperCase() === String(name).toUpperCase()) ?? name;
  return new Proxy(mergeVariables(env), {
    get: (variables, name) => Reflect.get(variables, spelling(variables, name)),
    has: (variables, name) => spelling(variables, name) in variables,
    getOwnPropertyDescriptor: (variables, name) =>
      Reflect.getOwnPropertyDescriptor(variables, spelling(variables, name)),
  });
}
