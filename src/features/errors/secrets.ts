import { isString } from "../../kernel/fields/guards.js";
import { variableText } from "../../kernel/model/parameter.js";
import { MASK, masked, secretsOf } from "../../kernel/run/errors/secrets.js";
import type { TreeScope } from "../../kernel/run/features.js";

/**
 * Gives a function that hides the run's secrets in a text. A mistake on the line is found before any
 * value is bound, so this also looks at what the line and the variables have for a secret parameter.
 */
export function maskFor({ route, ctx }: TreeScope): (text: string) => string {
  const typed = route.uses
    .filter(({ flag }) => flag.parameter.options.secret)
    .map(({ value }) => value);
  const fromVariables = route.chain
    .flatMap(({ model }) => model.parameters.filter(({ options }) => options.secret))
    .flatMap(({ variables, isPlural, options }) =>
      variables
        .map((name) => variableText(name, ctx.env))
        .flatMap((text) => (isPlural ? text.split(options.separator ?? ",") : text)),
    );
  // A quoted "$OPTIONS" makes one word of a flag and its value.
  const joined = ctx.argv.flatMap((word) => {
    const [, name = "", value = ""] = /^(\S+)\s+(.*)/s.exec(word) ?? [];
    return route.leaf.flags.find(name)?.parameter.options.secret ? value : [];
  });
  // A secret that no word has could only match by chance, as in the name that is suggested.
  const misplaced = [...typed.filter(isString), ...fromVariables, ...joined].filter(
    (secret) => secret && ctx.argv.some((word) => word.includes(secret)),
  );
  const secrets = [...secretsOf(route), ...misplaced];
  // A secret that is too short to be searched for is still known where it is the whole word.
  return (text) => (secrets.includes(text) ? MASK : masked(text, secrets));
}
