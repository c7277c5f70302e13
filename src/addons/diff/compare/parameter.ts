// What flags, arguments and settings have in common.

import type { ParameterInfo } from "../../describe/index.js";
import { say } from "../change.js";
import { compareDefaults } from "./defaults.js";
import { compareDeprecation, type Pair, type Report } from "./pair.js";
import { compareValues } from "./values.js";

export function compareParameter(
  before: ParameterInfo,
  after: ParameterInfo,
  report: Report,
): void {
  const { label } = before;
  if (after.required && !before.required) {
    if (after.mayBeComputed) {
      report(
        "unknown",
        "now-required",
        say`${label} is now required, unless its default finds a value`,
      );
    } else report("breaking", "now-required", say`${label} is now required`);
  } else if (after.required && before.mayBeComputed && !after.mayBeComputed) {
    report(
      "breaking",
      "now-required",
      say`${label} now has to be given, since its default is gone`,
    );
  } else if (!before.required || before.mayBeComputed) compareDefaults(before, after, report);
  compareValues(before, after, report);
  compareVariables(before, after, report);
  compareDeprecation(label, before, after, report);
}

/** Reports a parameter that the old command does not have. */
export function reportNewParameter(
  pair: Pair,
  noun: "flag" | "argument" | "setting",
  { label, required, hidden, mayBeComputed }: ParameterInfo,
  report: Report,
): void {
  const { details, usage } = pair.before;
  // Help leaves a hidden parameter out, except that its usage line has the required ones.
  const mayBeOld = !details && (hidden || (noun === "flag" && usage.split(" ").includes(label)));
  if (required) {
    const kind = mayBeOld || mayBeComputed ? "unknown" : "breaking";
    report(kind, "now-required", say`the new ${[noun]} ${label} is required`);
  } else if (!mayBeOld) {
    report("added", `${noun}-added`, say`new ${[hidden ? `hidden ${noun}` : noun]} ${label}`);
  }
}

function compareVariables(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const { label, variables } = before;
  for (const variable of variables.filter((one) => !after.variables.includes(one))) {
    const purpose = variable === label ? [] : say` (for ${label})`;
    report("breaking", "variable-removed", say`the variable ${variable}${purpose} is gone`);
  }
  for (const variable of after.variables.filter((one) => !variables.includes(one))) {
    report("added", "variable-added", say`new variable ${variable} for ${label}`);
  }
  const was = variables.filter((one) => after.variables.includes(one));
  const now = after.variables.filter((one) => variables.includes(one));
  const at = was.findIndex((one, place) => one !== now[place]);
  if (at < 0) return;
  const sentence = say`the variable ${now[at] as string} now wins over ${was[at] as string}`;
  report("breaking", "variable-order", sentence);
}
