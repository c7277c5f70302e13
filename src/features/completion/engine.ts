import type { Input, Output } from "../../api/context.js";
import type { Options } from "../../api/options.js";
import { Router } from "../../kernel/route/router.js";
import type { RunSettings } from "../../kernel/run/features.js";
import { enterRoot } from "../../kernel/run/routing.js";
import type { Probe, ProbeSettings } from "../../toolkit/tree/probe.js";
import { withProbe } from "../../toolkit/tree/probe.js";
import { timeoutSignal, withinDeadline } from "./deadline.js";
import { commandCandidates, flagCandidates } from "./names.js";
import { type Answer, answerFor, DIRECTIVE, type Offer } from "./offer.js";
import { argumentTargets, attachedTarget, type ValueTarget } from "./targets.js";
import { valueOffers } from "./values.js";

/** Completes the last of `words`. It runs no lifecycle hook, writes nothing and never rejects. */
export function completeWords(
  root: unknown,
  words: readonly string[],
  settings: RunSettings,
  wantsAll = false,
): Promise<Answer> {
  const word = words.at(-1) ?? "";
  return withLine(root, words.slice(0, -1), settings, async (probe) =>
    answerFor(await offersFor(probe, word), word, wantsAll),
  ).catch(() => ({ candidates: [], directive: DIRECTIVE.error }));
}

/** Lends `work` a silent probe that has entered its root, and has yet to read the words. */
export function withLine<T>(
  root: unknown,
  argv: readonly string[],
  { features, options, scriptName }: RunSettings,
  work: (probe: Probe) => Promise<T>,
): Promise<T> {
  const settings: ProbeSettings = {
    features,
    options: silenced(options),
    scriptName,
    argv,
    limitDisposal: (dispose) => withinDeadline(undefined, dispose).catch(() => undefined),
  };
  return withProbe(settings, async (probe) => {
    await enterRoot(probe, root);
    return work(probe);
  });
}

/**
 * Reads the probe's words, and gives what could follow them. `offerValues` is how the values of
 * parameters are found.
 */
export async function offersFor(
  probe: Probe,
  word: string,
  offerValues = valueOffers,
): Promise<Offer[]> {
  return withoutUnwantedHints(await gatherOffers(probe, word, offerValues), probe);
}

async function gatherOffers(
  probe: Probe,
  word: string,
  offerValues: typeof valueOffers,
): Promise<Offer[]> {
  const { route, ctx, options } = probe;
  const router = new Router(probe);
  await router.read();
  const awaitingFlag =
    route.awaitingValue ?? (word.startsWith("-") ? undefined : route.acceptingValue);
  const targets: ValueTarget[] = awaitingFlag ? [{ ...awaitingFlag, prefix: "" }] : [];
  // A boolean takes only `true` or `false`, so the word may also be whatever else can follow it.
  if (awaitingFlag && !awaitingFlag.parameter.type.isSwitch)
    return offerValues(probe, targets, word);
  if (route.endsOnUnknownFlag && !word.startsWith("-")) return [];

  const offers: Offer[] = [];
  // The word may also be the first word of a fallback command, so each fallback is asked in turn.
  do {
    const { leaf } = route;
    const { flag, command, argument, isTerminated } = router.expectedNext;
    if (flag && word.startsWith("-")) {
      const attached = attachedTarget(leaf, word, options);
      if (attached) targets.push(attached);
      offers.push({ candidates: flagCandidates(route, options) });
      if (attached) break;
    } else {
      if (command && leaf.catalog) {
        offers.push({ candidates: await commandCandidates(leaf, word, probe) });
      }
      if (argument) targets.push(...argumentTargets(leaf, isTerminated, ctx.env));
    }
  } while (await router.enterFallback());
  return [...offers, ...(await offerValues(probe, targets, word))];
}

/** As in Cobra, `MYAPP_ACTIVE_HELP=0` turns one program's hints off, and `COBRA_ACTIVE_HELP=0` all. */
function withoutUnwantedHints(offers: Offer[], { route, ctx }: Probe): Offer[] {
  if (!offers.some(({ hint }) => hint)) return offers;
  const program = String(route.chain[0]?.name)
    .toUpperCase()
    .replace(/[^A-Z\d_]/g, "_");
  const isOff = [program, "COBRA"].some((name) => ctx.env[`${name}_ACTIVE_HELP`] === "0");
  return isOff ? offers.map((offer) => ({ ...offer, hint: undefined })) : offers;
}

/** A completer's input is empty, its output goes nowhere, and its signal says when to give up. */
function silenced(options: Options): Options {
  const streams = (): typeof import("node:stream") => process.getBuiltinModule("node:stream");
  const sink = (): Output => new (streams().Writable)({ write: (_, __, done) => done() });
  let signal: AbortSignal | undefined;
  return {
    ...options,
    get stdin(): Input {
      return streams().Readable.from([]);
    },
    get stdout() {
      return sink();
    },
    get stderr() {
      return sink();
    },
    get signal() {
      signal ??= options.signal
        ? AbortSignal.any([timeoutSignal(), options.signal])
        : timeoutSignal();
      return signal;
    },
  };
}
