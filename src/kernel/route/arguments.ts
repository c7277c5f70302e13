import type { Parameter } from "../model/parameter.js";
import type { ChainNode, Slot } from "./chain-node.js";

/** Whether a line needs the parameter. A subcommand's grammar may require an ancestor's flag. */
export function isNeeded([owner, parameter]: Slot, chain: readonly ChainNode[]): boolean {
  return (
    owner.allotter.isRequired(parameter) ||
    chain.some(({ grammar }) => grammar?.requiresInherited(owner, parameter))
  );
}

export function hasWords({ words, rest }: ChainNode): boolean {
  return words.length + rest.length > 0;
}

/** Whether every further word is an argument. */
export function passesThrough(node: ChainNode): boolean {
  if (node.allotter.isPassing) return true;
  const passthrough = node.model.describe("passthrough");
  return passthrough === true || (passthrough === "after-argument" && hasWords(node));
}

/** Gives the command a word, and says whether it had a place for it. */
export function takeArgument(node: ChainNode, word: string): boolean {
  const { allotter, model } = node;
  if (allotter.hasRoom()) node.words.push(word);
  else if (model.rest && model.describe("passthrough")) node.rest.push(word);
  else return false;
  allotter.noteWord?.();
  return true;
}

/** A command's positional arguments, and then its `arg.rest()` if it has one. */
export function argumentsOf({ model: { positionals, rest } }: ChainNode): readonly Parameter[] {
  return rest ? [...positionals, rest] : positionals;
}
