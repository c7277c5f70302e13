const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
const TEMPLATE = "`(?:\\\\[^]|[^`\\\\])*`";
/** A slash starts a pattern only where a value may start. */
const PATTERN = String.raw`(?<=[(,=:[!&|?>]\s*|return\s*)/(?:\\.|\[(?:\\.|[^\]\n])*\]|[^/\n])+/`;

/** A function's source without its comments and its text, which say nothing of what it does. */
export function codeOf(code: unknown): string {
  return Function.prototype.toString
    .call(code)
    .replace(new RegExp([COMMENT, STRING, TEMPLATE, PATTERN].join("|"), "g"), (text) =>
      text[0] === "`" ? String(text.match(/\$\{([^{}]|\{[^{}]*\})*\}/g)) : " ",
    );
}
