// How many values a parameter takes, and how a word is split into them.

import type { ParameterInfo } from "../../describe/index.js";
import { say } from "../change.js";
import { isNumeric } from "./accepts.js";
import { isFlag, isPlural } from "./facts.js";
import type { Report } from "./pair.js";

export function compareCounts(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const { label } = before;
  const isOnce = after.details?.once && before.details && !before.details.once;
  // Help does not tell a flag that holds one value from a list that may be typed only once.
  const isNowSingle = !isPlural(after) && (!!after.details || !isFlag(after));
  if (isFlag(before) && (isOnce || (before.repeatable && !after.repeatable))) {
    report("breaking", "count-narrowed", say`${label} can no longer be repeated`);
  } else if (isPlural(before) && isNowSingle) {
    report("breaking", "count-narrowed", say`${label} no longer takes several values`);
  }
  const { minItems = 0, maxItems = Infinity } = after;
  if (minItems > fewestOf(before)) {
    report("breaking", "count-narrowed", say`${label} now needs at least ${[valuesOf(minItems)]}`);
  }
  if (maxItems < mostOf(before)) {
    report("breaking", "count-narrowed", say`${label} now takes at most ${[valuesOf(maxItems)]}`);
  }
  compareSeparators(before, after, report);
  if (isPlural(before) && !!before.merge !== !!after.merge) {
    const verb = after.merge ? "now adds" : "no longer adds";
    report("breaking", "merge-changed", say`${label} ${[verb]} up the values of all its sources`);
  }
}

function fewestOf({ minItems = 0, details }: ParameterInfo): number {
  return Math.max(minItems, typeof details?.arity === "number" ? details.arity : 1);
}

/** A flag that holds one value may still be repeated, and the last one wins. */
function mostOf(parameter: ParameterInfo): number {
  if (isPlural(parameter)) return parameter.maxItems ?? Infinity;
  return isFlag(parameter) && !parameter.details?.once ? (parameter.maxItems ?? Infinity) : 1;
}

function compareSeparators(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const { label, separator: was, type, choices } = before;
  const { separator: now } = after;
  if (was === now) return;
  if (was !== undefined) {
    report("breaking", "separator-changed", say`${label} no longer splits its values at ${was}`);
  } else if (now !== undefined) {
    const isNeverInValue = choices
      ? !choices.some((choice) => choice.includes(now))
      : isNumeric(type) && /^[,;:|/]$/.test(now);
    if (isNeverInValue) return;
    report("breaking", "separator-changed", say`${label} now splits its values at ${now}`);
  }
}

function valuesOf(count: number): string {
  return `${count} value${count === 1 ? "" : "s"}`;
}
