import type { Candidate, CompleteFunction, Completions } from "../../api/completions.js";
import { bind } from "../../kernel/bind/bind.js";
import { isFunction, isObject, isString } from "../../kernel/fields/guards.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import { messageOf } from "../../kernel/run/errors/message.js";
import { sanitize } from "../../kernel/run/errors/plain.js";
import type { Probe } from "../../toolkit/tree/probe.js";
import { isDebugging } from "../../toolkit/wording/debugging.js";
import { withinDeadline } from "./deadline.js";
import { flagPrefixOf, type Offer } from "./offer.js";
import { listPaths } from "./paths.js";
import type { ValueTarget } from "./targets.js";
import { expandPaths } from "./variables.js";

/**
 * The offers for each target. Fields are bound only if a completer function may want to read them.
 */
export async function valueOffers(
  probe: Probe,
  targets: readonly ValueTarget[],
  word: string,
): Promise<Offer[]> {
  let ready: Promise<void> | undefined;
  const offerFor = async (target: ValueTarget): Promise<Offer> => {
    const { parameter } = target;
    if (parameter?.options.secret) return {};
    const prefix = target.prefix + earlierItems(word.slice(target.prefix.length), parameter);
    let given = parameter?.options.complete;
    if (completerOf(target)) {
      ready ??= prepare(probe, targets);
      const request = { word: word.slice(prefix.length), field: parameter?.field };
      // The completer is looked up again, since preparing may have replaced a throwaway command
      // with the real one.
      given = await withinDeadline(ready, () => completerOf(target)?.(request, probe.ctx));
    }
    let offer = given ? offerOf(given as Completions) : offerForType(parameter);
    if (offer.paths && prefix !== flagPrefixOf(word)) {
      offer = listPaths(word.slice(prefix.length), offer.paths, probe.ctx);
    }
    const separator = parameter?.options.separator;
    const typedItems = separator ? prefix.slice(target.prefix.length).split(separator) : [];
    const candidates = (offer.candidates ?? [])
      .filter(({ value }) => !typedItems.includes(value))
      .map((one) => ({ ...one, value: prefix + one.value }));
    return { ...offer, candidates };
  };
  return Promise.all(
    targets.map((target) => offerFor(target).catch((error) => offerAfter(error, probe))),
  );
}

/** A failure must not disturb a user's prompt, but the program's author needs a way to see it. */
function offerAfter(error: unknown, probe: Probe): Offer {
  if (!isDebugging(probe.ctx.env)) return {};
  return { hint: `The completer failed: ${sanitize(messageOf(error), probe)}` };
}

/**
 * The parameter's own `complete` function, or else the command's hook if nothing else has
 * candidates.
 */
export function completerOf({
  owner: { model },
  parameter,
}: ValueTarget): CompleteFunction | undefined {
  if (parameter?.isBuiltIn || parameter?.type.handler) return undefined;
  const own = model.parameters.find(({ field }) => field === parameter?.field)?.options.complete;
  if (isFunction(own)) return own.bind(model.holderOf(parameter as Parameter)) as CompleteFunction;
  const hasFixedCandidates = own || (parameter && offerForType(parameter).candidates);
  return hasFixedCandidates ? undefined : model.hooks.complete;
}

/** Injects and binds the commands, so that a completer can read their fields. */
async function prepare(probe: Probe, targets: readonly ValueTarget[]): Promise<void> {
  const { route } = probe;
  const asked = targets.filter(completerOf).map(({ owner }) => owner);
  // Constructing a command builds its constructor's dependencies, so such a command is constructed
  // only if one of its completers will be called.
  const wanted = route.chain.filter(
    (node) => !node.model.commandInstance.standIn || asked.includes(node),
  );
  await probe.dependencies.supply(wanted);
  expandPaths(route, probe.ctx);
  await bind(probe, "preview").catch(() => bind(probe, "bestEffort"));
}

/** The items of a list that are already finished, such as the `a,b,` of `a,b,c`. */
function earlierItems(text: string, parameter: Parameter | undefined): string {
  const separator = parameter?.options.separator;
  const last = separator ? text.lastIndexOf(separator) : -1;
  return separator && last >= 0 ? text.slice(0, last + separator.length) : "";
}

function offerForType(parameter: Parameter | undefined): Offer {
  if (!parameter) return {};
  const { type, options, role } = parameter;
  const words = type.choices ?? (type.name === "boolean" ? ["true", "false"] : undefined);
  if (words) return { candidates: words.map((value) => ({ value })) };
  if (options.exists === "directory") return { paths: "directories" };
  return type.name === "path" || role === "rest" ? { paths: options.extensions ?? [] } : {};
}

function offerOf(given: Completions): Offer {
  const { candidates, noSpace, keepOrder, hint } =
    "candidates" in given
      ? given
      : ({ candidates: given } as Exclude<Completions, readonly unknown[]>);
  // A plugin's answer may also ask for paths.
  const { paths } = given as Offer;
  const offer = {
    candidates: [...candidates].map(candidateOf),
    noSpace,
    keepOrder,
    hint: textOf(hint),
  };
  return paths ? { ...offer, paths } : offer;
}

function candidateOf(given: string | Candidate): Candidate {
  if (!isObject(given)) return { value: textOf(given) ?? "" };
  return { value: textOf(given.value) ?? "", description: textOf(given.description) };
}

/** Plain JavaScript may well offer an id as a number. */
function textOf(value: unknown): string | undefined {
  return isString(value) || typeof value === "number" ? String(value) : undefined;
}
