import type { ParameterInfo } from "../../describe/index.js";
import { areTwins, spellingsOf } from "./facts.js";
import { FlagReader, type Meaning } from "./flag-reader.js";
import type { Pair } from "./pair.js";

const cache = new WeakMap<Pair, FlagPair>();

/** The flags of one command, before and after. */
export class FlagPair {
  readonly before: FlagReader;
  readonly after: FlagReader;

  private constructor({ before, after, scope }: Pair) {
    this.before = new FlagReader(before, scope.oldSyntax);
    this.after = new FlagReader(after, scope.newSyntax);
  }

  /** Each command's flags are read once, since every command below it asks about them. */
  static of(pair: Pair): FlagPair {
    const flags = cache.get(pair) ?? new FlagPair(pair);
    cache.set(pair, flags);
    return flags;
  }

  /** What an old flag has become. A letter alone does not show that a long flag is still there. */
  successorOf(flag: ParameterInfo): ParameterInfo | undefined {
    const spellings = spellingsOf(flag);
    const names = spellings.filter((one) => one.startsWith("--"));
    const sorted = names.length > 0 && flag.label.startsWith("--") ? names : spellings;
    const candidates = sorted.map((one) => this.after.exact.get(one));
    // A flag whose name a nearer command has taken is left with only its other spellings.
    return candidates.find((one) => one && !one.negated && one.flag.builtIn === flag.builtIn)?.flag;
  }

  /** Whether a word that had the first meaning does the same with the second. */
  keepsMeaning(was: Meaning, now: Meaning): boolean {
    const successor = this.successorOf(was.flag);
    if (!successor || was.negated !== now.negated) return false;
    return successor === now.flag || areTwins(successor, now.flag);
  }
}
