import type { Environment } from "../../api/context.js";
import type { Model } from "../model/model.js";
import type { Parameter } from "../model/parameter.js";
import { variableSet } from "../model/parameter.js";

/** The words that each argument gets, by its field. */
export type WordsByField = Map<string, readonly string[]>;

/** The words that one command has been given for its arguments. */
export interface ArgumentWords {
  readonly model: Model;
  readonly words: readonly string[];
  /** The words for its `arg.rest()`. */
  readonly rest: readonly string[];
}

/** Decides which of a command's arguments gets which word. */
export interface Allotter {
  /** Whether every later word is an argument, even one that looks like a flag. */
  readonly isPassing: boolean;
  /** Whether the words were shared out by a guess, since the line fits only if other sources help. */
  readonly isGuessing: boolean;
  isRequired(parameter: Parameter): boolean;
  /** Whether the command can take another word. */
  hasRoom(): boolean;
  /** The router calls this after each word that the command takes. */
  noteWord?(): void;
  allot(env: Environment): WordsByField;
}

/** Why a line does not fit a `usage`. */
export interface Mismatch {
  readonly message: string;
  readonly hasExtraWord: boolean;
}

/** The allotter of a command that has a `usage`. It also decides which flags go together. */
export interface UsageGrammar extends Allotter {
  /** Whether every line that fits has this flag of an ancestor. */
  requiresInherited(owner: ArgumentWords, flag: Parameter): boolean;
  /** The arguments that could take the word at the cursor. */
  takersOfNextWord(isTerminated: boolean): Parameter[];
  /** The mismatch that will come whatever a prompt gives for the `pending` parameters. */
  certainMismatch(env: Environment, pending: readonly Parameter[]): Mismatch | undefined;
  /** Settles the line once every source has been read. Gives the arguments whose words changed. */
  confirm(env: Environment): Mismatch | Parameter[];
}

/** The allotter of every other command. */
export class PositionalAllotter implements Allotter {
  readonly isPassing = false;
  readonly isGuessing = false;
  private readonly given: ArgumentWords;

  constructor(given: ArgumentWords) {
    this.given = given;
  }

  isRequired({ required }: Parameter): boolean {
    return required;
  }

  hasRoom(): boolean {
    const { model, words } = this.given;
    return words.length < model.positionals.length || model.positionals.some((one) => one.isPlural);
  }

  /**
   * Required arguments get one word each, optional ones get one from the left while any are spare,
   * and the list gets what is still over.
   */
  allot(env: Environment): WordsByField {
    const { model, words, rest } = this.given;
    const needy = argumentsNeedingWords(model, this, env);
    const shares: WordsByField = new Map();
    const surplus = Math.max(0, words.length - model.positionals.length);
    let spare = words.length - needy.length;
    let taken = 0;
    for (const parameter of model.positionals) {
      if (!needy.includes(parameter)) {
        if (spare <= 0) continue;
        spare--;
      }
      const share = words.slice(taken, taken + 1 + (parameter.isPlural ? surplus : 0));
      taken += share.length;
      if (share.length > 0) shares.set(parameter.field, share);
    }
    if (model.rest && rest.length > 0) shares.set(model.rest.field, rest);
    return shares;
  }
}

/** The required arguments that no variable supplies. */
export function argumentsNeedingWords(
  model: Model,
  allotter: Allotter,
  env: Environment,
): Parameter[] {
  return model.positionals.filter(
    (parameter) => allotter.isRequired(parameter) && variableSet(parameter, env) === undefined,
  );
}
