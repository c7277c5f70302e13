import type { Command as Commander } from "commander";

/**
 * Keeps the words after a subcommand's name from its Commander ancestors, which would pick their own
 * options out of them and drop a `--`. Gives a function that hands them over, once.
 */
export function reserveWords(mounted: Commander): () => string[] {
  let reserved: string[] | undefined;
  const lineage = lineageOf(mounted);
  for (const [depth, ancestor] of lineage.slice(0, -1).entries()) {
    const parseOptions = ancestor.parseOptions;
    ancestor.parseOptions = function (this: Commander, words: string[]) {
      const end = this === ancestor ? endOfPath(words, lineage.slice(depth)) : words.length;
      if (end < words.length) reserved = words.slice(end);
      return parseOptions.call(this, words.slice(0, end));
    };
  }
  // When this returns, Commander's help command goes on to run the subcommand.
  mounted.help = (): never => {
    reserved = [...(mounted.parent?.args.slice(2) ?? []), "--help"];
    return undefined as never;
  };
  return () => {
    const words = reserved ?? mounted.args;
    reserved = undefined;
    return words;
  };
}

/** From the program down. */
export function lineageOf(command: Commander): Commander[] {
  return command.parent ? [...lineageOf(command.parent), command] : [command];
}

/** How many words lead to the last command of a path. All of them, if they lead elsewhere. */
function endOfPath(words: readonly string[], path: readonly Commander[]): number {
  for (const [at, word] of words.entries()) {
    if (!answersTo(path.at(-1) as Commander, word)) continue;
    const pendingCheck = leadsThere(words.slice(0, at + 1), path);
    if (pendingCheck !== "not yet") return pendingCheck ? at + 1 : words.length;
  }
  return words.length;
}

/** Asks Commander itself, since only it knows whether a word is an option's value. */
function leadsThere(words: string[], path: readonly Commander[]): boolean | "not yet" {
  let [operands, unknown]: [string[], string[]] = [[], words];
  for (const [depth, next] of path.slice(1).entries()) {
    // Options get their values through events, so without those nothing is changed.
    const silent: Commander = Object.create(path[depth] as Commander, {
      emit: { value: () => false },
    });
    const parsed = silent.parseOptions(unknown);
    const [first, ...others] = [...operands, ...parsed.operands];
    if (first === undefined) return parsed.unknown.length === 0 && "not yet";
    if (!answersTo(next, first)) return false;
    [operands, unknown] = [others, parsed.unknown];
  }
  return true;
}

function answersTo(command: Commander, word: string): boolean {
  return command.name() === word || command.aliases().includes(word);
}
