import { convert } from "../bind/convert.js";
import { hasComputedDefault } from "../bind/defaults.js";
import { isString } from "../model/guards.js";
import type { Model } from "../model/model.js";
import type { Raw } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import { reasonFor } from "../run/errors/refusal.js";
import { runOf } from "../run/run.js";
import { nearest } from "../text/nearest.js";
import { quoted } from "../text/printable.js";
import type { Place } from "../tree/explore.js";
import type { Report } from "./problem.js";

/** Puts each plain default, and each implied value, through the checks that a typed one would meet. */
export async function checkDefaults({ link, ctx }: Place, report: Report): Promise<void> {
  for (const parameter of link.model.parameters) {
    const { options, field } = parameter;
    const declared = hasComputedDefault(parameter) ? undefined : options.default;
    const items = options.list ? declared : [declared];
    for (const [option, values] of [
      ["default", items],
      ["implied", [options.implied]],
    ] as const) {
      const raws = ((values ?? []) as unknown[])
        .filter((one) => one !== undefined)
        .map((one) => rawOf(one, parameter));
      if (raws.length === 0) continue;
      const given = { origin: { source: "default" }, values: raws } as const;
      const outcome = await convert(anywhere(parameter), given, ctx);
      if (!("refusal" in outcome)) continue;
      const refusal = { ...outcome.refusal, value: outcome.refusal.value ?? String(values) };
      const reason = reasonFor(refusal, link, runOf(ctx).route);
      report(
        "invalid-default",
        `${link.model.label}.${field}: "${option}" breaks its own rules (${reason}); change one of them`,
      );
    }
  }
}

/** Whether a path exists is a fact about the user's machine, not about the program. */
export function anywhere(parameter: Parameter): Parameter {
  const { exists, ...options } = parameter.options;
  return exists ? { ...parameter, options } : parameter;
}

function rawOf(value: unknown, { type }: Parameter): Raw {
  return isString(value) && (type.name === "path" || type.name === "ip") ? value : { value };
}

/** Says whether every name in `flagGroups` is a field's. */
export function checkGroups(model: Model, report: Report): boolean {
  const fields = model.parameters.map(({ field }) => field);
  const named = (model.describe("flagGroups") ?? []).flatMap((group) =>
    Object.values(group).flat(),
  );
  const strangers = new Set(named.filter((name) => isString(name) && !fields.includes(name)));
  for (const name of strangers) {
    const [near] = nearest(name, fields);
    const fix = near ? `write "${near}"` : `name one of ${fields.join(", ") || "its fields"}`;
    report("unknown-field", `${model.label}.flagGroups: ${quoted(name)} is not a field; ${fix}`);
  }
  return strangers.size === 0;
}
