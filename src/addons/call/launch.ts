import type { Context } from "../../api/context.js";
import { isString } from "../../kernel/fields/guards.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { isCompiled, startedFile } from "../../kernel/process/started-as.js";
import type { Route } from "../../kernel/route/route.js";
import { resolvePath } from "../../kernel/values/path.js";
import { isSecret } from "../../toolkit/wording/secrets.js";
import type { Launch } from "./types.js";

/** The words are changed where they stand, since their order may decide what they mean. */
export function launchOf(route: Route, ctx: Context): Launch {
  const words: (string | undefined)[] = [...ctx.argv];
  const secrets = new Set<string>();
  const flagWords = new Set<number>();
  const rewrite = (at: number, value: string, parameter: Parameter): void => {
    const word = words[at] as string;
    const isHidden = isSecret(parameter, route.leaf);
    if (isHidden) secrets.add(parameter.label);
    const replacement = isHidden ? `<${parameter.name}>` : portable(value, parameter, ctx);
    words[at] = word.slice(0, word.length - value.length) + replacement;
  };

  let place = 0;
  for (const { flag, value, at, isNextWord, isFurther } of route.uses) {
    place = (isFurther ? place : at) + (isNextWord ? 1 : 0);
    flagWords.add(at).add(place);
    if (flag.parameter.type.handler) words[at] = undefined;
    else if (isString(value)) rewrite(place, value, flag.parameter);
  }
  let next = 0;
  for (const node of route.chain) {
    const shares = node.allotter.allot(ctx.env);
    for (const parameter of node.model.positionals) {
      for (const value of shares.get(parameter.field) ?? []) {
        const at = words.findIndex((one, i) => i >= next && one === value && !flagWords.has(i));
        if (at < 0) continue;
        rewrite(at, value, parameter);
        next = at + 1;
      }
    }
  }
  const args = [...runtimeWords(), ...words.filter(isString)];
  return { command: process.execPath, args, secrets: [...secrets] };
}

/** Makes a path absolute, and leaves any other value as it is. */
function portable(
  value: string,
  { type, options: { separator } }: Parameter,
  ctx: Context,
): string {
  if (type.name !== "path") return value;
  const absolute = (path: string): string => (path === "-" ? path : resolvePath(path, ctx));
  return separator ? value.split(separator).map(absolute).join(separator) : absolute(value);
}

/** The script, after the runtime's own flags, which may name a loader that it needs. */
function runtimeWords(): string[] {
  if (isCompiled()) return [];
  const flags = process.execArgv.filter((word) => !word.startsWith("--inspect"));
  return [...flags, startedFile()].filter(isString);
}
