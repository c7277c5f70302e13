import { readLookalike } from "../../features/lookalikes/index.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { flagWords, type Word } from "./flag-words.js";
import type { Level } from "./level.js";
import type { DriverOptions } from "./options.js";
import { invalid } from "./refuse.js";

const DASHED = /^[-\u2010-\u2015\u2212]./s;
const TERMINATOR: Word = { text: "--" };

/** Each level's name, then its flags, then its arguments. */
export function render(levels: readonly Level[], options: DriverOptions): Word[] {
  return levels.flatMap((level, depth) => {
    const { node, given } = level;
    const isLast = depth === levels.length - 1;
    const { model } = node;
    const rest = wordsOf(model.rest, level);
    const own = model.positionals.flatMap((parameter) => wordsOf(parameter, level));
    const passthrough = model.describe("passthrough");
    // After `--` no subcommand can be named, and `arg.rest()` takes every word.
    const mayTerminate =
      isLast && options.doubleDash !== false && !model.rest && passthrough !== true;
    const mayRunOn =
      isLast && (own.length === 0 || mayTerminate) && !(passthrough && rest.length > 0);
    const style = { node, separateValues: !!options.separateValues, mayRunOn };
    const flags = model.flags.filter((flag) => given.has(flag));
    if (model.rest && rest.length > 0 && !isLast)
      throw invalid(node, model.rest, "no subcommand can follow it");

    const dashed = passthrough === true ? undefined : firstDashed(level);
    if (dashed && !mayTerminate)
      throw invalid(node, dashed, "it starts with a dash, so it would be read as a flag");
    const runsOn =
      mayRunOn && own.length > 0 && flags.some((flag) => flag.options.arity === "many");
    const isPassing = passthrough === true || (passthrough && own.length > 0);
    return [
      { text: node.name as string },
      ...flags.flatMap((flag) => flagWords(flag, given.get(flag)?.texts ?? [], style)),
      ...(dashed || runsOn ? [TERMINATOR] : []),
      ...own,
      ...(rest.length > 0 && !isPassing ? [TERMINATOR] : []),
      ...rest,
    ];
  });
}

function wordsOf(parameter: Parameter | undefined, { given }: Level): Word[] {
  const texts = (parameter && given.get(parameter)?.texts) ?? [];
  return texts.map((text) => ({ text, isSecret: parameter?.options.secret }));
}

/** With `"after-argument"` only the very first word can be taken for a flag. */
function firstDashed({ node: { model, flags }, given }: Level): Parameter | undefined {
  const textsOf = (parameter: Parameter): readonly string[] => given.get(parameter)?.texts ?? [];
  const filled = model.positionals.filter((parameter) => textsOf(parameter).length > 0);
  const reach = model.describe("passthrough") ? 1 : Infinity;
  return filled.slice(0, reach).find((parameter) =>
    textsOf(parameter)
      .slice(0, reach)
      .some((text) => DASHED.test(text) || readLookalike(text, flags, {})),
  );
}

/** The variables that stand for the settings that were given. */
export function variablesOf(levels: readonly Level[]): Record<string, string> {
  const entries = levels.flatMap(({ node, given }) =>
    [...given]
      .filter(([{ role }]) => role === "setting")
      .map(([setting, { texts }]) => {
        const { separator = "," } = setting.options;
        const [variable] = setting.variables;
        if (!variable) throw invalid(node, setting, "it has no variable to be given through");
        if (setting.isPlural && texts.some((text) => text.includes(separator))) {
          throw invalid(node, setting, `an item cannot hold the separator "${separator}"`);
        }
        return [variable, texts.join(separator)];
      }),
  );
  return Object.fromEntries(entries);
}
