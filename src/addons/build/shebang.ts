// The entry's first line may give Node options or variables that the program needs.

const PLAIN = "#!/usr/bin/env node";

/** A line that starts Node, with the words before `node` and the words after it. */
const STARTS_NODE = /^#!\s*(?:\S*\/env\s+(?:-S\s*)?((?:\w+=\S*\s+)*)|\S*\/)node(\s.*)?$/;

/** These load code by its name, which the built folder does not have. */
const LOADS_CODE = /^(-r|--(require|import|(experimental-)?loader))(=|$)/;

/** The launcher's first line, and a warning if it leaves out something that the entry's has. */
export function shebangFor(source: string): { line: string; warning?: string } {
  const [first = ""] = source.split(/\r?\n/, 1);
  const [, before = "", after = ""] = STARTS_NODE.exec(first) ?? [];
  const options = after.trim().split(/\s+/);
  const loader = options.find((word) => LOADS_CODE.test(word));
  if (loader) {
    const problem = `the entry's #! line has ${loader}, so the built program gets none of that line's options`;
    return { line: PLAIN, warning: `${problem}; import that code in the entry instead` };
  }
  const command = `${before}node${after}`.trim();
  return { line: command === "node" ? PLAIN : `#!/usr/bin/env -S ${command}` };
}
