import type { Candidate, CompleteFunction, Completions } from "../../api/completions.js";
import { bind } from "../../kernel/bind/bind.js";
import { isFunction, isObject, isString } from "../../kernel/fields/guards.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { Probe } from "../../toolkit/tree/probe.js";
import { withinDeadline } from "./deadline.js";
import type { Offer } from "./offer.js";
import type { Slot } from "./slots.js";

/** What can fill each slot. Fields are bound only if a function may want to read them. */
export async function valueOffers(
  probe: Probe,
  slots: readonly Slot[],
  word: string,
): Promise<Offer[]> {
  let ready: Promise<void> | undefined;
  const offerFor = async (slot: Slot): Promise<Offer> => {
    const { parameter } = slot;
    if (parameter?.options.secret) return {};
    const lead = slot.lead + earlierItems(word.slice(slot.lead.length), parameter);
    let given = parameter?.options.complete;
    if (completerOf(slot)) {
      ready ??= prepare(probe, slots);
      const request = { word: word.slice(lead.length), field: parameter?.field };
      // Looked up again, since preparing may have replaced a throwaway command.
      given = await withinDeadline(ready, () => completerOf(slot)?.(request, probe.ctx));
    }
    const offer = given ? offerOf(given as Completions) : byType(parameter);
    const candidates = offer.candidates?.map((one) => ({ ...one, value: lead + one.value }));
    return { ...offer, candidates: candidates ?? [] };
  };
  return Promise.all(slots.map((slot) => offerFor(slot).catch(() => ({}))));
}

function completerOf({ owner: { model }, parameter }: Slot): CompleteFunction | undefined {
  if (parameter?.isBuiltIn || parameter?.type.handler) return undefined;
  const own = model.parameters.find(({ field }) => field === parameter?.field)?.options.complete;
  if (isFunction(own)) return own.bind(model.holderOf(parameter as Parameter)) as CompleteFunction;
  return own || (parameter && byType(parameter).candidates) ? undefined : model.hooks.complete;
}

async function prepare(probe: Probe, slots: readonly Slot[]): Promise<void> {
  const { route } = probe;
  const asked = slots.filter(completerOf).map(({ owner }) => owner);
  // Constructing a command builds its constructor's dependencies, so only one that is asked is.
  const wanted = route.chain.filter(
    (node) => !node.model.commandInstance.standIn || asked.includes(node),
  );
  await probe.dependencies.supply(wanted);
  await bind(probe, "preview").catch(() => bind(probe, "bestEffort"));
}

/** In `a,b,c` the first two items are settled. */
function earlierItems(text: string, parameter: Parameter | undefined): string {
  const separator = parameter?.options.separator;
  const last = separator ? text.lastIndexOf(separator) : -1;
  return separator && last >= 0 ? text.slice(0, last + separator.length) : "";
}

function byType(parameter: Parameter | undefined): Offer {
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
