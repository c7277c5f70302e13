import type { Context } from "../../api/context.js";
import { DeclarationError } from "../../api/errors.js";
import { isString } from "../fields/guards.js";
import { requireFittingDefault } from "../model/options.js";
import type { Origin, SourceValues } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import { isNeeded } from "../route/arguments.js";
import type { ChainNode, Slot } from "../route/chain-node.js";
import type { Problem, Refusal } from "../route/problem.js";
import type { Route } from "../route/route.js";
import { PATH } from "../values/path.js";
import { type Converted, convert, type OnSetValue } from "./convert.js";
import {
  asValue,
  declaredDefault,
  emptyValue,
  hasComputedDefault,
  isRequiredWithDefault,
} from "./defaults.js";
import { gather } from "./gather.js";
import { FALSE_IS_IGNORED } from "./validators.js";

export const BY_DEFAULT: Origin = { source: "default" };

/** The slots that the binder itself needs filled. */
export interface BinderFeatures {
  jsonVariable(): Promise<{
    readJsonVariable(parameter: Parameter, given: SourceValues): SourceValues;
  }>;
  wildcards(): Promise<{
    expandWildcards(parameter: Parameter, given: SourceValues, ctx: Context): SourceValues;
  }>;
}

/** Adds up the sources of the parameters that have `merge`. */
export interface Merger {
  /** Adds what the lower sources have to the value that the best one gave. */
  addLowerSources(slot: Slot, sources: readonly SourceValues[]): Promise<void>;
  /** Checks the rules that concern a whole value, once every source has been read. */
  checkTotals(): Promise<void>;
}

/** Puts values in the fields of one chain, and keeps the first mistake. */
export class Binder {
  problem: Problem | undefined;
  /** Only a chain that has a parameter with `merge` has one. */
  merger: Merger | undefined;
  readonly route: Route;
  readonly ctx: Context;
  /** The values that each parameter's `onSet` has yet to be called with. */
  readonly onSetValues = new Map<Parameter, readonly OnSetValue[]>();
  /** What default functions gave, so that none is called twice. */
  readonly computed = new Map<Parameter, unknown>();
  private readonly features: BinderFeatures;

  constructor(route: Route, ctx: Context, features: BinderFeatures) {
    this.features = features;
    this.route = route;
    this.ctx = ctx;
  }

  /** The parameters that have no value yet, parent first. */
  get unbound(): Slot[] {
    const slots: Slot[] = [];
    for (const node of this.route.chain) {
      for (const parameter of node.model.parameters) {
        if (!node.origins.has(parameter.field)) slots.push([node, parameter]);
      }
    }
    return slots;
  }

  /** Whether the user has to give a value, as far as the default functions have shown. */
  isLacking(slot: Slot): boolean {
    const [{ origins }, parameter] = slot;
    if (origins.has(parameter.field)) return false;
    if (isRequiredWithDefault(parameter)) return this.computed.has(parameter);
    return isNeeded(slot, this.route.chain);
  }

  /** Binds what the line, the environment or the config has for those that have no value yet. */
  async bindGiven(node: ChainNode, parameters = node.model.parameters): Promise<void> {
    if (parameters.length === 0) return;
    const givens = gather(node, this.route, this.ctx.env);
    for (const parameter of parameters) {
      if (node.origins.has(parameter.field)) continue;
      for (const given of givens.get(parameter.field) ?? []) {
        const refusal = await this.offer([node, parameter], given);
        if (refusal && given.mayBeDropped) continue;
        // The word may yet turn out to be another argument's.
        const isGuess =
          node.allotter.isGuessing &&
          parameter.role === "argument" &&
          given.origin.source === "argv";
        if (refusal && !isGuess) this.recordRefusal(refusal);
        break;
      }
    }
    if (!this.merger) return;
    for (const parameter of parameters.filter(({ options }) => options.merge)) {
      await this.merger.addLowerSources([node, parameter], givens.get(parameter.field) ?? []);
    }
  }

  /** Binds one parameter, or gives the reason why not. */
  async offer(slot: Slot, given: SourceValues): Promise<Refusal | undefined> {
    const [, parameter] = slot;
    const converted = await this.convert(slot, given);
    if ("refusal" in converted) return converted.refusal;
    assign(slot, converted.value, given.origin);
    if (parameter.options.onSet) this.onSetValues.set(parameter, converted.onSetValues);
    return undefined;
  }

  async convert(slot: Slot, given: SourceValues): Promise<Converted> {
    const [node, parameter] = slot;
    let items =
      parameter.isPlural && given.origin.variable && /^\s*[[{]/.test(String(given.values[0]))
        ? (await this.features.jsonVariable()).readJsonVariable(parameter, given)
        : given;
    if (process.platform === "win32" && !node.named && hasTypedWildcard(parameter, items)) {
      items = (await this.features.wildcards()).expandWildcards(parameter, items, this.ctx);
    }
    for (const raw of items.values) {
      if (!isString(raw)) continue;
      if (parameter.options.secret) this.route.secrets.add(raw);
      if (raw.includes("\x1b")) this.route.textsWithEscapes.push(raw);
    }
    if (given.warning) this.ctx.warn(given.warning);
    const converted = await convert(parameter, items, this.ctx);
    if ("value" in converted && converted.returnedFalse) this.warnOfFalse(slot);
    return converted;
  }

  warnOfFalse([{ model }, { field }]: Slot): void {
    this.ctx.warn(`${model.label}.${field}: ${FALSE_IS_IGNORED}; use the "accept" option`);
  }

  recordRefusal(refusal: Refusal): void {
    this.problem ??= { code: "invalid-value", node: this.route.leaf, ...refusal };
  }

  /** Takes a value back, as if its source had never had it. */
  withdraw([node, parameter]: Slot): void {
    node.origins.delete(parameter.field);
    node.model.unbind([parameter.field]);
    this.onSetValues.delete(parameter);
  }

  async bindDefaults(isDue: (parameter: Parameter) => boolean): Promise<void> {
    let waiting = this.unbound.filter(([, parameter]) => isDue(parameter));
    // A function that reads a field whose own function has yet to run is tried again after it.
    while (waiting.length > 0) {
      const early: Slot[] = [];
      for (const slot of waiting) {
        try {
          assign(slot, await this.defaultOf(slot), BY_DEFAULT);
        } catch (error) {
          const readsWaitingField = waiting.some(([, { field }]) => isAbout(error, field));
          early.push(slot);
          const areAllStuck = early.length === waiting.length;
          if (!readsWaitingField || areAllStuck) throw error;
        }
      }
      waiting = early;
    }
  }

  bindEmpty(): void {
    for (const slot of this.unbound) assign(slot, emptyValue(slot[1]), BY_DEFAULT);
  }

  /** What a field holds for a declared default, or for what its function gave. */
  fromDefault([{ model }, parameter]: Slot, declared: unknown): unknown {
    const { options, type, field } = parameter;
    if (hasComputedDefault(parameter)) {
      requireFittingDefault({ ...options, default: declared }, type, {
        command: model.label,
        field,
      });
    }
    const value = asValue(parameter, declared);
    return type.name === "path" && value !== undefined && value !== false
      ? this.locate(parameter, value)
      : value;
  }

  private async defaultOf(slot: Slot): Promise<unknown> {
    const [{ model }, parameter] = slot;
    const { computed } = this;
    const declared = computed.has(parameter)
      ? computed.get(parameter)
      : declaredDefault(parameter, model, this.ctx);
    return this.fromDefault(slot, hasComputedDefault(parameter) ? await declared : declared);
  }

  /** A path's default is made absolute and checked, as a typed one is. */
  private locate(parameter: Parameter, path: unknown): unknown {
    if (Array.isArray(path)) return path.map((one) => this.locate(parameter, one));
    try {
      return PATH.convert(String(path), parameter.options, this.ctx);
    } catch (cause) {
      this.recordRefusal({ parameter, value: String(path), source: "default", cause });
      return path;
    }
  }
}

/** A flag with a fixed number of values is left out, since more would change which is which. */
function hasTypedWildcard({ type, isPlural, options }: Parameter, given: SourceValues): boolean {
  const isPathList = type.name === "path" && isPlural && typeof options.arity !== "number";
  const isTyped = given.origin.source === "argv";
  return !!isPathList && isTyped && given.values.some((raw) => isString(raw) && /[*?]/.test(raw));
}

function isAbout(error: unknown, field: string): boolean {
  return error instanceof DeclarationError && error.field === field;
}

export function assign([node, parameter]: Slot, value: unknown, origin: Origin): void {
  node.model.write(parameter, value);
  node.origins.set(parameter.field, origin);
}
