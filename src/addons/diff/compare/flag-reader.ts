// Reads a word as the router would, from a description alone.

import {
  type CommandInfo,
  normalizeName,
  type ParameterInfo,
  type SyntaxInfo,
} from "../../describe/index.js";
import { isSwitch, prefixesOf, spellingsOf } from "./facts.js";

/** The flag that a word names. */
export interface Meaning {
  readonly flag: ParameterInfo;
  readonly negated: boolean;
}

/** What a word is. In a `cluster`, such as `-abc` or `-ofile`, each letter stands for itself. */
export type Reading = Meaning | "ambiguous" | "cluster" | undefined;

export function isMeaning(reading: Reading): reading is Meaning {
  return typeof reading === "object";
}

/** The flags that may be typed after one command's name. */
export class FlagReader {
  /** Every spelling and negation. */
  readonly exact = new Map<string, Meaning>();
  private readonly syntax: SyntaxInfo;
  /** The long words that may be abbreviated. */
  private readonly visible: string[] = [];

  constructor({ flags }: CommandInfo, syntax: SyntaxInfo) {
    this.syntax = syntax;
    for (const flag of flags) {
      for (const spelling of spellingsOf(flag))
        this.add(spelling, spelling, { flag, negated: false });
    }
    for (const flag of flags.filter(({ negatable }) => negatable)) {
      for (const spelling of spellingsOf(flag)) {
        const name = spelling.replace(/^--?/, "");
        if ([...name].length === 1 && name !== flag.name) continue;
        this.add(`--no-${name}`, spelling, { flag, negated: true });
      }
    }
  }

  /** The words besides the exact ones that may name a flag, longest first. */
  get otherWords(): string[] {
    const { abbreviations, singleDashLong } = this.syntax;
    const prefixes = abbreviations ? this.visible.flatMap((word) => prefixesOf(word, 3)) : [];
    const long = [...this.exact.keys(), ...prefixes].filter((word) => word.startsWith("--"));
    return [...prefixes, ...(singleDashLong ? long.map((word) => word.slice(1)) : [])];
  }

  read(word: string): Reading {
    const { abbreviations, singleDashLong, looseFlags } = this.syntax;
    const isLong = word.startsWith("--");
    const long = isLong ? word : singleDashLong && `-${word}`;
    const named = this.exact.get(word) ?? (long ? this.exact.get(long) : undefined);
    if (named) return named;
    const respelt = long && looseFlags && this.readRespelt(long);
    if (respelt) return respelt;
    if (!isLong && this.clusterOf(word)) return "cluster";
    return long && abbreviations ? this.readPrefix(long) : undefined;
  }

  /** The flags of a word such as `-abc`, and the value that is attached to the last. */
  clusterOf(word: string): { flags: ParameterInfo[]; value: string } | undefined {
    const letters = [...word.slice(1)];
    const flags: ParameterInfo[] = [];
    for (const letter of letters) {
      const flag = this.exact.get(`-${letter}`)?.flag;
      if (!flag) return undefined;
      flags.push(flag);
      if (!isSwitch(flag)) break;
    }
    return { flags, value: letters.slice(flags.length).join("") };
  }

  private add(word: string, spelling: string, meaning: Meaning): void {
    if (this.exact.has(word)) return;
    this.exact.set(word, meaning);
    const { hidden, spellings } = meaning.flag;
    if (spelling.startsWith("--") && !hidden && spellings.includes(spelling))
      this.visible.push(word);
  }

  private readRespelt(long: string): Reading {
    const key = normalizeName(long.slice(2));
    const isAlike = (word: string): boolean =>
      word.startsWith("--") && normalizeName(word.slice(2)) === key;
    return this.oneOf([...this.exact.keys()].filter(isAlike));
  }

  /** A negation counts only once `--no-` has been typed. */
  private readPrefix(prefix: string): Reading {
    const counts = (word: string): boolean =>
      word.startsWith(prefix) && (prefix.startsWith("--no-") || !this.exact.get(word)?.negated);
    return this.oneOf(this.visible.filter(counts));
  }

  private oneOf(words: readonly string[]): Reading {
    const [first, ...others] = words.map((word) => this.exact.get(word));
    const agree = others.every(
      (one) => one?.flag === first?.flag && one?.negated === first?.negated,
    );
    return agree ? first : "ambiguous";
  }
}
