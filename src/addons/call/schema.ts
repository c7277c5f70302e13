import { isFunction, isString } from "../../kernel/fields/guards.js";
import { isStandIn } from "../../kernel/fields/stand-in.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { showValue } from "../../toolkit/wording/values.js";
import { canBeOff, formOf, isList } from "./forms.js";
import type { Input } from "./inputs.js";
import type { InputSchema, JsonSchema } from "./types.js";

/** The types whose bounds a schema can state. */
const NUMERIC: readonly string[] = ["int", "count", "number"];

/** The types whose fields hold something else than what a call gives. */
const GIVEN_AS_TEXT: readonly string[] = ["bigint", "duration", "date", "url", "range"];

/** What Standard JSON Schema adds to a Standard Schema. */
interface Convertible {
  readonly jsonSchema?: { input(options: { target: string }): JsonSchema };
}

export function inputSchemaOf(inputs: ReadonlyMap<string, Input>): InputSchema {
  const entries = [...inputs];
  const required = entries.filter(([, { isRequired }]) => isRequired).map(([key]) => key);
  const schema = {
    type: "object",
    properties: Object.fromEntries(entries.map(([key, input]) => [key, propertyOf(input)])),
    required: required.length > 0 ? required : undefined,
    additionalProperties: false,
  };
  // The round trip through JSON drops the keywords that are undefined.
  return JSON.parse(JSON.stringify(schema));
}

function propertyOf({ parameter, isRequired }: Input): JsonSchema {
  const { minItems, maxItems, deprecated } = parameter.options;
  const item = itemSchema(parameter);
  const fewest = minItems || (isRequired ? 1 : undefined);
  const value = isList(parameter)
    ? { type: "array", items: item, minItems: fewest, maxItems }
    : item;
  const declared = defaultOf(parameter);
  return {
    ...(canBeOff(parameter) ? { anyOf: [value, { const: false }] } : value),
    description: descriptionOf(parameter, declared !== undefined),
    default: declared,
    deprecated: deprecated ? true : undefined,
  };
}

function itemSchema(parameter: Parameter): JsonSchema {
  const { type, options } = parameter;
  const { schema } = formOf(parameter);
  if (options.schema) return converted(options.schema["~standard"] as Convertible) ?? schema;
  if (!NUMERIC.includes(type.name)) return schema;
  const finite = (bound: unknown): unknown => (Number.isFinite(bound) ? bound : undefined);
  return {
    ...schema,
    minimum: finite(options.min) ?? schema.minimum,
    maximum: finite(options.max),
  };
}

function converted({ jsonSchema }: Convertible): JsonSchema | undefined {
  try {
    const { $schema: _, ...schema } = jsonSchema?.input({ target: "draft-2020-12" }) ?? {};
    // A reference would point to the wrong place, once this schema is inside another.
    return JSON.stringify(schema).includes('"$ref"') ? undefined : schema;
  } catch {
    // Not everything that a library can check has a JSON Schema.
    return undefined;
  }
}

/** The default as a call would give it. `defaultText` may be there to keep the value out of sight. */
function defaultOf(parameter: Parameter): unknown {
  const { type, options } = parameter;
  const declared = options.default;
  const isUnknown = declared === undefined || isFunction(declared) || isStandIn(declared);
  // What a parser gives need not be what it takes.
  const isParsed = type.name === "custom" || type.name === "json";
  if (isUnknown || options.defaultText !== undefined) return undefined;
  if (declared === false && canBeOff(parameter)) return false;
  const items = isList(parameter) ? (declared as unknown[]) : [declared];
  if (items.some(isStandIn)) return undefined;
  const fits = (item: unknown): boolean =>
    formOf(parameter).fits(item) && showValue(item, parameter) !== undefined;
  if (isParsed && !items.every(fits)) return undefined;
  if (!GIVEN_AS_TEXT.includes(type.name)) return declared;
  const texts = items.map((item) => showValue(item, parameter));
  return isList(parameter) ? texts : texts[0];
}

/** The help text, with what no keyword can say. */
function descriptionOf(parameter: Parameter, hasDefault: boolean): string | undefined {
  const { help, min, max, arity, deprecated, defaultText, default: declared } = parameter.options;
  const bound = (words: string, value: unknown): string | false =>
    value !== undefined &&
    !NUMERIC.includes(parameter.type.name) &&
    `${words} ${showValue(value, parameter)}`;
  const shownDefault = !hasDefault && (defaultText ?? showValue(declared, parameter));
  const notes = [
    formOf(parameter).hint,
    bound("at least", min),
    bound("at most", max),
    typeof arity === "number" && arity > 1 && isList(parameter) && `in groups of ${arity}`,
    shownDefault && `default: ${shownDefault}`,
    isString(deprecated) && `deprecated: ${deprecated}`,
  ]
    .filter(Boolean)
    .join("; ");
  return help && notes ? `${help} (${notes})` : help || notes || undefined;
}
