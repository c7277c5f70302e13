// biome-ignore lint/suspicious/noControlCharactersInRegex: a style's code starts with one
const CODE = /\x1b\[([\d;:]*)m/g;
/** One code may set several things, and a colour may take three or five numbers. */
const SETTING = /[345]8;(5|2;\d+;\d+);\d+|[\d:]+|^$/g;
/** The number that turns off each of bold, underline and the like. */
const OTHER_ENDS: Readonly<Record<number, number>> = {
  1: 22,
  2: 22,
  3: 23,
  4: 24,
  5: 25,
  6: 25,
  7: 27,
  8: 28,
  9: 29,
  21: 24,
  53: 55,
  58: 59,
};

/** Ends the styles that are on at the end of each line, and starts them again after the next line's indent. */
export function withStylesPerLine(lines: readonly string[]): string[] {
  let on: string[] = [];
  return lines.map((line) => {
    const start = on.length > 0 ? `\x1b[${on.join(";")}m` : "";
    for (const [, code = ""] of line.matchAll(CODE)) {
      for (const setting of code.match(SETTING) ?? []) {
        const number = Number.parseInt(setting || "0", 10);
        on = number === 0 ? [] : on.filter((one) => endOf(Number.parseInt(one, 10)) !== number);
        if (endOf(number)) on.push(setting);
      }
    }
    const end = on.length > 0 ? "\x1b[0m" : "";
    return line.trim() === "" ? line : line.replace(/^ */, `$&${start}`) + end;
  });
}

/** The number that turns a style off. There is none for a number that does so itself. */
function endOf(number: number): number | undefined {
  const isTextColor = (number >= 30 && number <= 38) || (number >= 90 && number < 100);
  const isBackground = (number >= 40 && number <= 48) || number >= 100;
  if (isTextColor) return 39;
  return isBackground ? 49 : OTHER_ENDS[number];
}
