import type { CommandInfo } from "../../describe/index.js";
import { say } from "../change.js";
import type { Pair } from "./pair.js";

/** A variable that scripts already set may now be read by a further parameter, which may refuse it. */
export function compareSharedVariables(pair: Pair): void {
  const chain = [pair, ...pair.ancestors];
  const was = readersOf(chain.map(({ before }) => before));
  for (const [variable, labels] of readersOf(chain.map(({ after }) => after))) {
    const known = was.get(variable);
    const label =
      known &&
      labels.length > known.length &&
      (labels.find((one) => !known.includes(one)) ?? labels[0]);
    if (!label) continue;
    const sentence = say`the variable ${variable} now also sets ${label}`;
    pair.reportOn({ inherited: true })("unknown", "variable-shared", sentence);
  }
}

/** The labels of the parameters that read each variable. Twins that are alike count as one. */
function readersOf(commands: readonly CommandInfo[]): Map<string, string[]> {
  const readers = new Map<string, string[]>();
  const seen = new Set<string>();
  const own = commands
    .flatMap((command) => [...command.flags, ...command.arguments, ...command.settings])
    .filter(({ inherited }) => !inherited);
  for (const { label, type, variables } of own) {
    for (const variable of variables) {
      const key = JSON.stringify([variable, label, type]);
      if (!seen.has(key)) readers.set(variable, [...(readers.get(variable) ?? []), label]);
      seen.add(key);
    }
  }
  return readers;
}
