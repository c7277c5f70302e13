import { DeclarationError } from "../../api/errors.js";
import { applyValidators } from "../../kernel/bind/validators.js";
import { isObject, isPromiseLike, kindOf } from "../../kernel/fields/guards.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import { nearest } from "../../toolkit/text/nearest.js";
import { didYouMean } from "../../toolkit/text/phrases.js";
import { quoted } from "../../toolkit/text/printable.js";
import { withoutTraces } from "../../toolkit/text/secrets.js";
import { messageOf } from "../../toolkit/wording/message.js";
import type { Declared } from "./declaration.js";
import { invalid } from "./refuse.js";
import { itemsOf, textsOf } from "./texts.js";

/** A value that has passed its checks, as text. */
export interface CheckedValue {
  readonly texts: readonly string[];
  /** An async `validate` or `accept`, which `run` waits for. It gives the error, so that it never goes unhandled. */
  readonly pendingCheck: Promise<Error | undefined> | undefined;
}

/** One command of a call, with its values. */
export interface Level extends Declared {
  readonly given: ReadonlyMap<Parameter, CheckedValue>;
}

export function withValues(level: Level, values: unknown): Level {
  const { node } = level;
  const given = new Map(level.given);
  for (const [parameter, value] of flatten(values, node, "")) {
    if (value === undefined) given.delete(parameter);
    else given.set(parameter, accept(value, parameter, node));
  }
  return { ...level, given };
}

function flatten(values: unknown, node: ChainNode, lead: string): [Parameter, unknown][] {
  const { members, parameters, label } = node.model;
  if (!isObject(values) || Array.isArray(values)) {
    const site = { command: label, field: lead.slice(0, -1) };
    throw new DeclarationError(`a call needs an object of values, not ${kindOf(values)}`, site);
  }
  return Object.entries(values).flatMap(([key, value]): [Parameter, unknown][] => {
    const field = lead + key;
    const parameter = parameters.find((one) => one.field === field);
    if (parameter) return [[parameter, value]];
    if (members.get(field)?.nested) return flatten(value ?? {}, node, `${field}.`);
    const advice = didYouMean(
      nearest(
        field,
        parameters.map((one) => one.field),
      ).map(quoted),
    );
    throw new DeclarationError(`it has no flag or argument ${quoted(field)}${advice}`, {
      command: label,
    });
  });
}

function accept(value: unknown, parameter: Parameter, node: ChainNode): CheckedValue {
  const { secret } = parameter.options;
  let texts: string[] = [];
  const errorFor = (cause: unknown): Error => {
    if (cause instanceof DeclarationError) return cause;
    const hidden = secret ? texts : [];
    return invalid(
      node,
      parameter,
      hidden.reduce((text, one) => withoutTraces(text, one), messageOf(cause)),
    );
  };
  try {
    texts = textsOf(value, parameter);
    const pending = itemsOf(value, parameter)
      .map((item) => applyValidators(parameter, item))
      .filter(isPromiseLike);
    return {
      texts,
      pendingCheck:
        pending.length > 0 ? Promise.all(pending).then(() => undefined, errorFor) : undefined,
    };
  } catch (cause) {
    throw errorFor(cause);
  }
}
