import type { DeclarationSite } from "../../api/errors.js";
import type { OptionName, ParameterOptions, ValueType } from "../../api/value-type.js";
import { declarationOf, type ParameterDeclaration } from "../fields/declaration.js";
import { isFunction, isObject } from "../fields/guards.js";
import { mistake } from "../fields/mistakes.js";
import { OPTION_NAMES, PARAMETER_OPTIONS, takesOption } from "../fields/parameter-options.js";
import { isStandIn } from "../fields/stand-in.js";

/** Each contradiction involves one of these. */
const MAY_CONTRADICT: readonly OptionName[] = [
  "required",
  "separator",
  "arity",
  "min",
  "implied",
  "nextWord",
  "merge",
  "minItems",
  "maxItems",
];

/** Gives the declaration's options, or throws an error that says how to correct them. */
export function checkOptions(
  declaration: ParameterDeclaration,
  site: DeclarationSite,
): ParameterOptions {
  const { maker, type, options = {} } = declaration;
  if (type.fault) throw mistake(`${maker}() ${type.fault}`, site);
  if (isStandIn(options)) return {};
  if (!isObject(options)) throw mistake(`${maker}() takes its options as an object`, site);

  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || isStandIn(value)) continue;
    const isSound =
      takesOption(declaration, key) &&
      !declarationOf(value) &&
      PARAMETER_OPTIONS[key].value.fits(value);
    if (!isSound) throw mistake(faultOfOption(key, value, declaration), site);
    checked[key] = value;
  }
  if (checked.arity && !type.join) checked.list ??= true;

  if (MAY_CONTRADICT.some((key) => key in checked)) {
    const contradiction = contradictionIn(checked, type);
    if (contradiction) throw mistake(contradiction, site);
  }
  requireFittingDefault(checked, type, site);
  return checked;
}

function faultOfOption(key: string, value: unknown, declaration: ParameterDeclaration): string {
  if (!takesOption(declaration, key)) {
    const allowed = OPTION_NAMES.filter((name) => takesOption(declaration, name));
    const fix = key === "description" ? 'call it "help"' : `it takes ${allowed.join(", ")}`;
    return `${declaration.maker}() has no option "${key}"; ${fix}`;
  }
  if (!declarationOf(value)) return `"${key}" must be ${PARAMETER_OPTIONS[key].value.expected}`;
  const fix = key === "default" ? "write default: () => this.field" : "use validate()";
  return `"${key}" uses another field before that is bound; ${fix}`;
}

function contradictionIn(
  options: ParameterOptions,
  { join, holds, isSwitch }: ValueType,
): string | undefined {
  const { required, optional, list, separator, arity, implied } = options;
  const { min = -Infinity, max = Infinity, minItems = 0, maxItems = Infinity } = options;
  if (required && "default" in options && !isFunction(options.default))
    return '"required" contradicts "default"; remove one, or make the default a function';
  if (required && optional) return '"required" contradicts "optional"; remove one';
  if (arity && list === false) return '"arity" makes a list; remove "list: false"';
  if (separator && !list && !join) return '"separator" needs "list: true"';
  if (options.merge && !list && !join) return '"merge" needs "list: true"';
  if (separator && join && (options.assign ?? "=").includes(separator))
    return '"separator" would split each key from its value; change it, or "assign"';
  const count = (["minItems", "maxItems"] as const).find((key) => key in options);
  if (count && !list) return `"${count}" needs "list: true"`;
  if (minItems > maxItems) return '"minItems" is above "maxItems"';
  if (min > max) return '"min" is above "max"';
  if (implied === undefined)
    return options.nextWord && !isSwitch ? '"nextWord" needs "implied"' : undefined;
  if (arity) return '"implied" contradicts "arity"; remove one';
  return holds && !holds.fits(implied) ? `"implied" must be ${holds.expected}` : undefined;
}

export function requireFittingDefault(
  { default: value, list, negatable }: ParameterOptions,
  { holds }: ValueType,
  site: DeclarationSite,
): void {
  if (value === undefined || isFunction(value) || (negatable && value === false)) return;
  if (list && !Array.isArray(value)) {
    throw mistake('the "default" of a list must be an array', site, "invalid-default");
  }
  for (const item of list ? (value as unknown[]) : [value]) {
    if (!holds || isStandIn(item) || holds.fits(item)) continue;
    throw mistake(`"default" must be ${holds.expected}`, site, "invalid-default");
  }
}
