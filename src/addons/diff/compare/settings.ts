import type { ParameterInfo } from "../../describe/index.js";
import { say } from "../change.js";
import type { Pair } from "./pair.js";
import { compareParameter, reportNewParameter } from "./parameter.js";

/** Compares a command's settings, and gives what each old one has become. */
export function compareSettings(pair: Pair): Map<ParameterInfo, ParameterInfo> {
  const { before, after } = pair;
  const successors = new Map<ParameterInfo, ParameterInfo>();
  for (const setting of before.settings) {
    const report = pair.reportOn(setting);
    const sharesVariable = ({ variables }: ParameterInfo): boolean =>
      variables.some((one) => setting.variables.includes(one));
    // A setting may have become a flag that reads the same variable.
    const candidates = [...after.settings, ...after.flags].filter(sharesVariable);
    const successor =
      candidates.find(({ inherited }) => inherited === setting.inherited) ??
      candidates[0] ??
      after.settings.find(({ name }) => name === setting.name);
    if (successor) {
      successors.set(setting, successor);
      compareParameter(setting, successor, report);
    } else {
      const noun = setting.variables.length > 0 ? "variable" : "setting";
      report(
        pair.kindOfLoss(setting.hidden),
        "variable-removed",
        pair.isGone(say`the ${[noun]} ${setting.label}`),
      );
    }
  }
  const kept = new Set(successors.values());
  for (const setting of after.settings) {
    if (!kept.has(setting) && !setting.inherited)
      reportNewParameter(pair, "setting", setting, pair.report);
  }
  return successors;
}
