import { UsageError } from "../../../api/errors.js";
import { didYouMean } from "../../../toolkit/text/phrases.js";
import { quoted } from "../../../toolkit/text/quote.js";

const { basename } = process.getBuiltinModule("node:path");

/** A project's names. They need no quoting in a shell, JSON or TypeScript. */
export interface Names {
  /** The name in package.json, such as `@acme/deploy`. */
  readonly package: string;
  /** The command's name, which is the package's without its scope. */
  readonly program: string;
}

const MAX_PACKAGE_NAME_LENGTH = 214;

const VALID_NAME = /^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/;

/** `npm link` would put the new program in the place of one of these. */
const TOOLS = ["node", "npm", "npx", "pintail", "rolldown", "tsc"];

const SHELL_WORDS =
  `alias bg bind break builtin case cd command continue declare do done echo elif else
  esac eval exec exit export false fc fg fi for function hash help history if in jobs kill let local
  logout printf pwd read readonly return select set shift source test then time times trap true type
  ulimit umask unalias unset until wait while`.split(/\s+/);

/** A name that the user gave must be valid as it is. A folder's name is made valid. */
export function namesFor(folder: string, given: string | undefined): Names {
  const name = given ?? simplified(basename(folder));
  const problem = problemWith(name);
  if (!problem) return { package: name, program: withoutScope(name) };
  const message =
    given === undefined
      ? `cannot name the project after the folder ${quoted(basename(folder))}: ${problem}. Choose a name with --name`
      : `--name: cannot use ${quoted(given)}: ${problem}${didYouMean(suggestionsFor(given))}`;
  throw new UsageError(message, { code: "invalid-value" });
}

/** Whether a shell takes this word for a keyword or a built-in command, without looking on PATH. */
export function isShellWord(name: string): boolean {
  return SHELL_WORDS.includes(name);
}

function problemWith(name: string): string | undefined {
  if (!VALID_NAME.test(name)) {
    return 'a name starts with a-z or 0-9, and may also have "-", "_", "." and a leading "@scope/"';
  }
  if (name.length > MAX_PACKAGE_NAME_LENGTH) {
    return `npm allows at most ${MAX_PACKAGE_NAME_LENGTH} characters`;
  }
  if (name === "node_modules" || name === "favicon.ico") return "npm does not allow that name";
  const program = withoutScope(name);
  if (TOOLS.includes(program) || name === "typescript") {
    return `the project itself needs ${program}, and would take its place`;
  }
  if (/^(aux|con|nul|prn|com\d|lpt\d)(\.|$)/.test(program)) {
    return "Windows does not allow a file of that name";
  }
  return undefined;
}

function withoutScope(name: string): string {
  return name.slice(name.indexOf("/") + 1);
}

/** Turns `Zoë's Tool` into `zoes-tool`. The result may be empty. */
function simplified(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "")
    .replace(/[^a-z\d._-]+/g, " ")
    .replace(/[ ._-]* [ ._-]*/g, "-")
    .replace(/^[._-]+|[._-]+$/g, "");
}

function suggestionsFor(given: string): string[] {
  const parts = given.split("/").map(simplified);
  const name = parts.length === 2 ? `@${parts.join("/")}` : simplified(given);
  return problemWith(name) ? [] : [quoted(name)];
}
