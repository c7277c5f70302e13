import type { Readable } from "node:stream";
import type { PromptAnswer, PromptRequest } from "../../api/command.js";
import { DeclarationError } from "../../api/errors.js";
import type { Binder } from "../../kernel/bind/binder.js";
import { hasComputedDefault, isRequiredWithDefault } from "../../kernel/bind/defaults.js";
import type { Constraints } from "../../kernel/bind/features.js";
import { areTwins } from "../../kernel/bind/twins.js";
import { isObject, kindOf } from "../../kernel/fields/guards.js";
import { loaded } from "../../kernel/fields/load.js";
import type { RawValue } from "../../kernel/model/origin.js";
import type { ChainNode, Slot } from "../../kernel/route/chain-node.js";
import { reasonFor } from "../../toolkit/wording/refusal.js";
import { isSecret } from "../../toolkit/wording/secrets.js";
import { hasPastedRest } from "./pasted-rest.js";

/** A Prompter may be a script, which would give the same wrong answer for ever. */
const PROMPTER_MAX_TRIES = 3;

/** Where answers come from: a command's `prompt` hook, or the terminal. */
interface AnswerSource {
  readonly maxTries: number;
  ask(request: PromptRequest): Promise<readonly RawValue[] | undefined>;
  /** This is called after the last answer. */
  finish?(): Promise<void>;
}

/** Asks for each required value that is missing, until one is refused or withheld. Says if none was. */
export async function askForMissing(
  binder: Binder,
  isInteractive: boolean,
  constraints?: Constraints,
): Promise<boolean> {
  const answerSource = await answerSourceFor(binder, isInteractive);
  if (!answerSource) return false;
  const pending = binder.unbound.filter((one) => binder.isLacking(one));
  const undecided = binder.unbound.filter(([, parameter]) => isRequiredWithDefault(parameter));
  recordCertainProblem(binder, [...pending, ...undecided], constraints);
  if (binder.problem) return false;
  for (const slot of pending) {
    const [node, parameter] = slot;
    // An earlier answer may have filled this parameter too.
    if (node.origins.has(parameter.field)) continue;
    if (!(await askAndBind(slot, answerSource, binder))) return false;
  }
  await answerSource.finish?.();
  return true;
}

/** Nobody should answer questions for a line that will be refused whatever the answers are. */
function recordCertainProblem(
  binder: Binder,
  pending: readonly Slot[],
  constraints: Constraints | undefined,
): void {
  const filled = pending.flatMap((slot) => [slot, ...twinsOf(slot, binder)]);
  for (const node of binder.route.chain) {
    binder.problem ??= constraints?.findViolation(node, filled);
    if (binder.problem) break;
    const mismatch = node.grammar?.certainMismatch(
      binder.ctx.env,
      filled.map(([, one]) => one),
    );
    if (mismatch) binder.problem = { code: "usage-mismatch", node, ...mismatch };
  }
  for (const [node, parameter] of binder.unbound) {
    const mayBeFilled =
      filled.some(([, one]) => one === parameter) || (node.grammar && parameter.role !== "flag");
    // This refuses a default path that does not exist.
    if (!mayBeFilled && !hasComputedDefault(parameter)) {
      binder.fromDefault([node, parameter], parameter.options.default);
    }
  }
}

async function answerSourceFor(
  { route, ctx }: Binder,
  isInteractive: boolean,
): Promise<AnswerSource | undefined> {
  if (!ctx.stdin.isTTY) return undefined;
  const prompter = route.chain.findLast(({ model }) => model.hooks.prompt);
  if (prompter) {
    const ask: AnswerSource["ask"] = async (request) =>
      rawValuesOf(await prompter.model.hooks.prompt?.(request, ctx), prompter);
    return { maxTries: PROMPTER_MAX_TRIES, ask };
  }
  if (!isInteractive || !ctx.stderr.isTTY) return undefined;
  const { askOnTerminal } = await loaded(import("./terminal.js"));
  let last: PromptRequest | undefined;
  return {
    maxTries: Infinity,
    ask(request) {
      last = request;
      return askOnTerminal(request, ctx);
    },
    // Further lines of a paste answer the next question. After the last, nobody could see them go.
    async finish() {
      if (!last?.secret || !(await hasPastedRest(ctx.stdin as Readable))) return;
      const fix = "to give it several lines, use the command line, a variable or config";
      ctx.warn(`${last.label} has only the first of the lines that were pasted; ${fix}`);
    },
  };
}

/** Asks for one value until it is accepted or the tries run out. Returns whether it was bound. */
async function askAndBind(
  slot: Slot,
  answerSource: AnswerSource,
  binder: Binder,
): Promise<boolean> {
  const { route } = binder;
  const [, parameter] = slot;
  const { name, label, field, type, options, isPlural = false } = parameter;
  const request = {
    name,
    label,
    field,
    type: type.name,
    help: options.help,
    choices: type.choices,
    secret: isSecret(parameter, route.leaf),
    list: isPlural,
  };
  let problem: string | undefined;
  for (let tried = 1; ; tried++) {
    const answers = await answerSource.ask({ ...request, problem });
    if (!answers) return false;
    // A menu gives a choice as text, which must not be split, and may stand for a number.
    const values = answers.map((raw) =>
      isObject(raw) ? { value: type.convert(String(raw.value), options, binder.ctx) } : raw,
    );
    const given = { origin: { source: "prompt" }, values } as const;
    const refusal = await binder.offer(slot, given);
    if (!refusal) {
      for (const twin of twinsOf(slot, binder)) await binder.offer(twin, given);
      return true;
    }
    if (tried >= answerSource.maxTries) {
      binder.recordRefusal(refusal);
      return false;
    }
    problem = reasonFor(refusal, route.leaf, route);
  }
}

/** An answer reaches the same flags as a typed value would, so that no question is asked twice. */
function twinsOf([, parameter]: Slot, { unbound }: Binder): Slot[] {
  return unbound.filter(([, other]) => areTwins(parameter, other));
}

function rawValuesOf(answer: PromptAnswer | null, { model }: ChainNode): RawValue[] | undefined {
  const items = [answer ?? []].flat();
  const invalid = items.find((item) => isObject(item) || typeof item === "symbol");
  if (invalid === undefined) return items.length > 0 ? items.map(String) : undefined;
  const problem = `it gave ${kindOf(invalid)}; return the text as it would be typed, or undefined`;
  throw new DeclarationError(problem, { command: model.label, field: "prompt" });
}
