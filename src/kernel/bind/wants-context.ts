// Default functions were once called with nothing, so a program may pass a helper such as `nanoid` or
// `cacheDir(name?)`, which would misread a context. JavaScript cannot be asked whether a parameter is
// optional. But a helper that can do without its parameter has to test for it, and its source shows that.

import { codeOf } from "../fields/source.js";

/** Whether a default function should be given the context. */
export function wantsContext(code: (...values: never) => unknown): boolean {
  if (code.length === 0) return false;
  return isWrittenInPlace(code) || !testsFirstParameter(Function.prototype.toString.call(code));
}

/** Such a function has the name of its option. */
export function isWrittenInPlace(code: { readonly name: string }): boolean {
  return code.name === "default";
}

/** Whether a function does anything with its first parameter but read members of it. */
export function usesFirstParameterWhole(code: unknown): boolean {
  const source = codeOf(code);
  const name = firstParameterIn(source);
  const mentions = name ? source.match(new RegExp(`\\b${name}\\b(?!\\??\\.)`, "g")) : undefined;
  // The first mention declares it.
  return !!mentions?.[1];
}

function firstParameterIn(source: string): string | undefined {
  const [, inBrackets, alone] = /^[^(=]*\(\s*(\w+)|^(?:async )?(\w+)\s*=>/.exec(source) ?? [];
  return inBrackets ?? alone;
}

function testsFirstParameter(source: string): boolean {
  const name = firstParameterIn(source);
  if (!name) return false;
  const beforeOperator = String.raw`(?<![\w.$])${name}\s*(\?(?!\.)|\|\||&&|[!=]=)`;
  const afterOperator = String.raw`(!|typeof |if ?\()${name}(?![\w.$?])`;
  return new RegExp(`${beforeOperator}|${afterOperator}`).test(source);
}
