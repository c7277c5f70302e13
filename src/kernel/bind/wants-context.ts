// Default functions were once called with nothing, so a program may pass a helper such as `nanoid` or
// `cacheDir(name?)`, which would misread a context. JavaScript cannot be asked whether a parameter is
// optional. But a helper that can do without its parameter has to test for it, and its source shows that.

/** Whether a default function should be given the context. */
export function wantsContext(code: (...values: never) => unknown): boolean {
  if (code.length === 0) return false;
  return isWrittenInPlace(code) || !testsFirstParameter(Function.prototype.toString.call(code));
}

/** Such a function has the name of its option. */
export function isWrittenInPlace(code: { readonly name: string }): boolean {
  return code.name === "default";
}

function testsFirstParameter(source: string): boolean {
  const [, inBrackets, alone] = /^[^(=]*\(\s*(\w+)|^(?:async )?(\w+)\s*=>/.exec(source) ?? [];
  const name = inBrackets ?? alone;
  if (!name) return false;
  const beforeOperator = String.raw`(?<![\w.$])${name}\s*(\?(?!\.)|\|\||&&|[!=]=)`;
  const afterOperator = String.raw`(!|typeof |if ?\()${name}(?![\w.$?])`;
  return new RegExp(`${beforeOperator}|${afterOperator}`).test(source);
}
