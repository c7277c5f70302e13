// How a flag is typed: which of the words around it are its own.

import type { ParameterInfo } from "../../describe/index.js";
import { say } from "../change.js";
import { compareText } from "./defaults.js";
import { isSwitch, spellingsOf, takesWords } from "./facts.js";
import type { Pair } from "./pair.js";

/** A `switch` takes no value, `attached` takes one only after `=`, and `optional` may take a word. */
type Form = "switch" | "attached" | "optional" | "required";

export function compareFlagForm(pair: Pair, before: ParameterInfo, after: ParameterInfo): void {
  const report = pair.reportOn(before);
  const { label } = before;
  const hasWords = takesWords(pair.before) || !pair.before.details;
  const problem = formProblem(before, after, hasWords);
  if (problem) {
    report("breaking", "flag-form", say`${label} ${[problem]}`);
    return;
  }

  const [was, now] = [arityOf(before), arityOf(after)];
  if (was === undefined || now === undefined) {
    if (before.valueSyntax !== after.valueSyntax) {
      const sentence = say`${label + before.valueSyntax} is now ${label + after.valueSyntax}`;
      report("unknown", "arity", sentence);
    }
  } else if (was !== now && (now !== "many" || hasWords)) {
    report("breaking", "arity", say`${label} now takes ${[wordsOf(now)]}, not ${[wordsOf(was)]}`);
  }
  if (isSwitch(before) || formOf(before) === "required") return;
  const impliedBy = ({ details, implied }: ParameterInfo): string | undefined =>
    before.details && after.details ? details?.implied : implied;
  const subject = say`the value of a bare ${label}`;
  compareText(subject, [before, impliedBy(before)], [after, impliedBy(after)], report);
}

function formProblem(
  before: ParameterInfo,
  after: ParameterInfo,
  hasWords: boolean,
): string | undefined {
  const [was, now] = [formOf(before), formOf(after)];
  // A switch that shows a value takes a following `true` or `false`.
  if (was === "switch" && before.valueSyntax !== "" && !after.valueSyntax.startsWith(" "))
    return "no longer takes a following true or false";
  if (was === "switch" && now === "switch" && before.valueSyntax !== after.valueSyntax)
    return hasWords ? "now takes a following true or false" : undefined;
  if (was === now) return undefined;
  if (now === "required") return "now needs a value";
  if (now === "switch") return "no longer takes a value";
  if (now === "attached" && was !== "switch") return "no longer takes the next word as its value";
  if (was === "required") return undefined;
  if (now === "optional" && hasWords) return "now takes the next word as its value";
  const hasLetter = spellingsOf(before).some((one) => !one.startsWith("--"));
  return was === "switch" && hasLetter ? "now takes the letters after it as its value" : undefined;
}

function formOf(flag: ParameterInfo): Form {
  const { details, implied, secret, valueSyntax } = flag;
  if (isSwitch(flag)) return "switch";
  if (valueSyntax.startsWith("[=")) return "attached";
  if (details) return details.nextWord ? "optional" : "required";
  return (implied !== undefined || secret) && valueSyntax.startsWith(" [")
    ? "optional"
    : "required";
}

/** Help shows the number only through the placeholder, which may have spaces and dots of its own. */
function arityOf({ details, valueSyntax }: ParameterInfo): number | "many" | undefined {
  if (details) return details.arity ?? 1;
  return /\S \S|\.\.\.$/.test(valueSyntax) ? undefined : 1;
}

function wordsOf(arity: number | "many"): string {
  if (arity === "many") return "every word up to the next flag";
  return arity === 1 ? "1 word" : `${arity} words`;
}
