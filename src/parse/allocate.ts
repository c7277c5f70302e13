import type { Environment } from "../model/context.js";
import { type Parameter, variableSet } from "../model/parameter.js";
import type { Link } from "./link.js";

type Line = Pick<Link, "model" | "words" | "rest">;

/** How many words a command's arguments must have. */
export function wordsNeeded({ model }: Line, env: Environment): number {
  return model.positionals.filter((parameter) => needsWord(parameter, env)).length;
}

export function hasRoom({ model: { positionals }, words }: Link): boolean {
  return words.length < positionals.length || positionals.some(({ options }) => options.list);
}

/**
 * Shares out a command's words, by field. Required arguments get one each, optional ones get one
 * from the left while any are spare, and the list gets what is still over.
 */
export function allocate(link: Line, env: Environment): Map<string, readonly string[]> {
  const { model, words } = link;
  const shares = new Map<string, readonly string[]>();
  const surplus = Math.max(0, words.length - model.positionals.length);
  let spare = words.length - wordsNeeded(link, env);
  let taken = 0;
  for (const parameter of model.positionals) {
    if (!needsWord(parameter, env) && spare-- <= 0) continue;
    const share = words.slice(taken, taken + 1 + (parameter.options.list ? surplus : 0));
    taken += share.length;
    if (share.length > 0) shares.set(parameter.field, share);
  }
  if (model.rest && link.rest.length > 0) shares.set(model.rest.field, link.rest);
  return shares;
}

function needsWord(parameter: Parameter, env: Environment): boolean {
  return parameter.required && variableSet(parameter, env) === undefined;
}
