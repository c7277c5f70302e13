import { DeclarationError, type Source } from "../model/errors.js";
import { setField } from "../model/fields.js";
import { faultOfDefault } from "../model/options.js";
import type { Parameter } from "../model/parameter.js";
import type { Link } from "../parse/link.js";
import type { Problem, Refusal } from "../parse/problem.js";
import type { Route } from "../parse/route.js";
import { PATH } from "../values/path.js";
import type { Surroundings } from "../values/value-type.js";
import { convert } from "./convert.js";
import { asValue, declaredDefault, emptyValue, hasComputedDefault } from "./defaults.js";
import { gather } from "./given.js";

/**
 * `strict` is for a command that will run, and `partial` for an action, which needs no required
 * value. `salvage` is for a run that has already failed: it calls no default function.
 */
export type Strictness = "strict" | "partial" | "salvage";

/** Gives every parameter on the chain a value, even after a mistake, and returns the first. */
export async function bind(
  route: Route,
  surroundings: Surroundings,
  strictness: Strictness,
): Promise<Problem | undefined> {
  const binder = new Binder(route, surroundings);
  for (const link of route.chain) await binder.bindGiven(link);
  for (const link of route.chain) {
    const hasGroups = strictness !== "salvage" && link.model.describes("flagGroups");
    const groups = hasGroups ? await import("./flag-groups.js") : undefined;
    groups?.silenceLowerSources(link);
    if (strictness === "strict") binder.problem ??= findMissing(link) ?? groups?.findBreach(link);
  }
  await binder.bindDefaults((parameter) => !hasComputedDefault(parameter));
  // Last, so that a function can read the other fields.
  if (strictness !== "salvage" && !binder.problem) await binder.bindDefaults(() => true);
  for (const [link, parameter] of unbound(route)) {
    assign(link, parameter, emptyValue(parameter), "default");
  }
  return binder.problem;
}

class Binder {
  problem: Problem | undefined;
  readonly #route: Route;
  readonly #surroundings: Surroundings;

  constructor(route: Route, surroundings: Surroundings) {
    this.#route = route;
    this.#surroundings = surroundings;
  }

  async bindGiven(link: Link): Promise<void> {
    const givens = gather(link, this.#route.uses, this.#surroundings.env);
    for (const parameter of link.model.parameters) {
      const given = givens.get(parameter.field);
      if (!given || link.sources.has(parameter.field)) continue;
      const converted = await convert(parameter, given, this.#surroundings);
      if ("value" in converted) assign(link, parameter, converted.value, given.source);
      else this.#refuse(converted.refusal);
    }
  }

  async bindDefaults(isDue: (parameter: Parameter) => boolean): Promise<void> {
    let waiting = unbound(this.#route).filter(([, parameter]) => isDue(parameter));
    // A function that reads a field whose own function has yet to run is tried again after it.
    while (waiting.length > 0) {
      const early: typeof waiting = [];
      for (const [link, parameter] of waiting) {
        try {
          assign(link, parameter, await this.#defaultOf(link, parameter), "default");
        } catch (error) {
          const isEarly = waiting.some(([, { field }]) => isAbout(error, field));
          if (!isEarly || early.push([link, parameter]) === waiting.length) throw error;
        }
      }
      waiting = early;
    }
  }

  async #defaultOf({ model }: Link, parameter: Parameter): Promise<unknown> {
    let declared = declaredDefault(parameter, model.instance);
    if (hasComputedDefault(parameter)) {
      declared = await declared;
      const fault = faultOfDefault({ ...parameter.options, default: declared }, parameter.type);
      if (fault)
        throw new DeclarationError(fault, { command: model.label, field: parameter.field });
    }
    const value = asValue(parameter, declared);
    return parameter.type.name === "path" && value !== undefined
      ? this.#locate(parameter, value)
      : value;
  }

  /** A path's default is made absolute and checked, as a typed one is. */
  #locate(parameter: Parameter, path: unknown): unknown {
    if (Array.isArray(path)) return path.map((one) => this.#locate(parameter, one));
    try {
      return PATH.convert(String(path), parameter.options, this.#surroundings);
    } catch (cause) {
      this.#refuse({ parameter, value: String(path), source: "default", cause });
      return path;
    }
  }

  #refuse(refusal: Refusal): void {
    this.problem ??= { code: "invalid-value", link: this.#route.leaf, ...refusal };
  }
}

function isAbout(error: unknown, field: string): boolean {
  return error instanceof DeclarationError && error.field === field;
}

function unbound({ chain }: Route): [Link, Parameter][] {
  return chain.flatMap((link) =>
    link.model.parameters
      .filter(({ field }) => !link.sources.has(field))
      .map((parameter): [Link, Parameter] => [link, parameter]),
  );
}

function assign(link: Link, { field }: Parameter, value: unknown, source: Source): void {
  setField(link.model.instance, field, value);
  link.sources.set(field, source);
}

function findMissing(link: Link): Problem | undefined {
  const all = link.model.parameters.filter((one) => one.required && !link.sources.has(one.field));
  const role = all[0]?.role;
  if (!role) return undefined;
  const missing = all.filter((parameter) => parameter.role === role);
  return { code: role === "flag" ? "missing-flag" : "missing-argument", link, missing };
}
