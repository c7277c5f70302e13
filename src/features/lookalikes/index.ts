// Word processors, web pages and CRLF line endings turn a flag into a word that only looks like
// one. Taking such a word for an argument would run the command without the flag.

import type { Syntax } from "../../api/options.js";
import { spell } from "../../kernel/model/parameter.js";
import type { FlagTable } from "../../kernel/route/chain-node.js";
import {
  findLoosely,
  hasOddCharacter,
  type Reading,
  readWord,
} from "../../kernel/route/flag-word.js";
import type { Lookalike } from "../../kernel/route/problem.js";
import { typoMatches } from "../../toolkit/text/nearest.js";

const ODD_DASHES = /[\u2010-\u2015\u2212\u30fc\ufe58\ufe63\uff0d]/g;
/** These start sentences too, and stand for two hyphens when they start a flag. */
const LONG_DASH = /^[\u2014\u2015\u30fc\ufe58]/;
const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]+/;
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g;
const PLAIN_SPACE = /[ \t\r\n]/;

/**
 * Finds the flag that a word resembles. It returns nothing for a word that is fine as it is: a real
 * flag, or a value such as a sentence.
 */
export function readLookalike(
  word: string,
  table: FlagTable,
  syntax: Syntax,
): Lookalike | undefined {
  const [head = ""] = word.split("=", 1);
  if (!hasOddCharacter(head)) return undefined;
  const reading = readWord(word, table, syntax);
  if (reading.kind === "flags") return withStrayValue(word, reading);

  const pieces = head.replace(INVISIBLE, "").trim().split(ODD_SPACES);
  const [first = ""] = pieces;
  if (pieces.some((piece) => PLAIN_SPACE.test(piece))) {
    // It is a sentence, unless the spaces are in a quoted value after the flag.
    const flag = table.find(first);
    return flag && !flag.parameter.type.isSwitch
      ? { spelling: first, isDeclared: true }
      : undefined;
  }
  for (const piece of pieces) {
    const spelling = declaredSpelling(piece, table, syntax);
    if (spelling) return { spelling, isDeclared: true };
  }
  const spelling = first.replace(ODD_DASHES, "-");
  const hasHyphens =
    /^-[a-z]/i.test(first) || (/^--[a-z]/i.test(spelling) && !LONG_DASH.test(first));
  const isFlagShaped = hasHyphens || first === "--";
  return isFlagShaped && !/[ \t\n]/.test(head) ? { spelling, isDeclared: false } : undefined;
}

/** `-o<no-break space>x` reads as `-o` with a value, and so does `-c<CR>` if its value is optional. */
function withStrayValue(
  word: string,
  { found }: Reading & { kind: "flags" },
): Lookalike | undefined {
  const { flag, attached = "" } = found.at(-1) ?? {};
  const spelling = word.slice(0, word.length - attached.length);
  const [before, after] = attached.split(ODD_SPACES);
  const isOptional = flag?.parameter.options.implied !== undefined;
  const isStray = (before === "" && !!after) || (isOptional && attached === "\r");
  return isStray && !spelling.endsWith("=") ? { spelling, isDeclared: true } : undefined;
}

/** The declared flag that a piece of a word was probably meant to be. */
function declaredSpelling(piece: string, table: FlagTable, syntax: Syntax): string | undefined {
  const name = /^-+(.+)/.exec(piece.replace(ODD_DASHES, "-"))?.[1];
  if (!name) return undefined;
  if (table.find(spell(name))) return spell(name);
  const long = findLoosely(name, table);
  if (long) return long;
  if (readWord(`--${name}`, table, syntax).kind === "flags") return `--${name}`;
  const cluster = readWord(`-${name}`, table, {});
  const attached = cluster.kind === "flags" ? (cluster.found.at(-1)?.attached ?? "") : undefined;
  // In "—often", the letters after -o are more likely the rest of a word than a value.
  const isProse = LONG_DASH.test(piece) && /^\p{L}/u.test(attached ?? "");
  if (attached !== undefined && !isProse && !piece.startsWith("--")) {
    return `-${name.slice(0, name.length - attached.length)}`;
  }
  // A short or capitalised word is too often near some flag by chance.
  return /^[a-z][a-z\d_-]{4,}$/.test(name)
    ? typoMatches(name, table.visibleFor("--no-"))[0]
    : undefined;
}
