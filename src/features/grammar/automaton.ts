import type { Term } from "./term.js";

interface Common {
  readonly id: number;
  /** Where it leads, the preferred way first. */
  readonly ways: State[];
}

export interface FlagState extends Common {
  readonly kind: "flag";
  readonly key: string;
  readonly at: number;
  /** A line that uses it here fits just as well without. */
  readonly isRemovable: boolean;
  /** Any number of uses fit here as well as one does. */
  readonly absorbs: boolean;
}

export interface ArgumentState extends Common {
  readonly kind: "argument";
  readonly key: string;
  readonly at: number;
  /** A `--` may come before it. */
  readonly mayFollowDashes: boolean;
  /** A `--` always does. */
  readonly followsDashes: boolean;
}

export interface Fork extends Common {
  readonly kind: "fork";
  /** For each way of a choice, the flags within it. A loop has none. */
  readonly flagsWithin: FlagState[][];
  /** The ways that are one flag, where taking that rules nothing else out. */
  readonly freeFlags: State[];
}

export type State = FlagState | ArgumentState | Fork | (Common & { readonly kind: "end" });

/** A grammar as a graph, in which a line that fits is a path to the end. */
export interface Automaton {
  readonly start: State;
  readonly states: readonly State[];
}

/** What encloses a term. The first two look no further out than the nearest sequence. */
interface Setting {
  readonly isOptional: boolean;
  readonly isRepeated: boolean;
  readonly isInOuterLoop: boolean;
  readonly mayFollowDashes: boolean;
  readonly followsDashes: boolean;
}

const OUTERMOST: Setting = {
  isOptional: false,
  isRepeated: false,
  isInOuterLoop: false,
  mayFollowDashes: false,
  followsDashes: false,
};

export function compile(grammar: Term): Automaton {
  const states: State[] = [];
  const add = <T extends State>(state: Omit<T, "id">): T =>
    states[states.push({ ...state, id: states.length } as T) - 1] as T;
  const fork = (): Fork => add<Fork>({ kind: "fork", ways: [], flagsWithin: [], freeFlags: [] });

  function choose(terms: readonly Term[], next: State, setting: Setting, isFree: boolean): Fork {
    const at = fork();
    for (const term of terms) {
      const first = states.length;
      const way = build(term, next, setting);
      at.ways.push(way);
      if (isFree && term.kind === "flag") at.freeFlags.push(way);
      at.flagsWithin.push(states.slice(first).filter((state) => state.kind === "flag"));
    }
    return at;
  }

  function build(term: Term, next: State, setting: Setting): State {
    const { isOptional, isRepeated, isInOuterLoop, mayFollowDashes, followsDashes } = setting;
    const ways = [next];
    switch (term.kind) {
      case "dashes":
        return next;
      case "argument":
        return add<ArgumentState>({
          ...term,
          kind: "argument",
          ways,
          mayFollowDashes,
          followsDashes,
        });
      case "flag": {
        const absorbs = isRepeated && (isOptional || !isInOuterLoop);
        return add<FlagState>({ ...term, kind: "flag", ways, isRemovable: isOptional, absorbs });
      }
      case "choice":
        return choose(term.terms, next, setting, isRepeated);
      case "optional": {
        const at = choose([term.term], next, { ...setting, isOptional: true }, true);
        at.ways.push(next);
        return at;
      }
      case "repeat": {
        const loop = fork();
        const body = build(term.term, loop, { ...setting, isRepeated: true });
        loop.ways.push(body, next);
        return body;
      }
      case "sequence":
        return term.terms.reduceRight((after, one, index) => {
          const earlier = term.terms.slice(0, index);
          return build(one, after, {
            ...OUTERMOST,
            isInOuterLoop: isInOuterLoop || isRepeated,
            mayFollowDashes: mayFollowDashes || earlier.some((it) => hasDashes(it, "some")),
            followsDashes: followsDashes || earlier.some((it) => hasDashes(it, "every")),
          });
        }, next);
    }
  }

  return { start: build(grammar, add({ kind: "end", ways: [] }), OUTERMOST), states };
}

/** Whether some way through a term, or every way, passes a `--`. */
function hasDashes(term: Term, ways: "some" | "every"): boolean {
  if ("term" in term)
    return (term.kind === "repeat" || ways === "some") && hasDashes(term.term, ways);
  if (!("terms" in term)) return term.kind === "dashes";
  const found = term.terms.filter((one) => hasDashes(one, ways)).length;
  return found > 0 && (term.kind === "sequence" || ways === "some" || found === term.terms.length);
}
