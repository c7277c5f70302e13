import type { Readable, Writable } from "node:stream";
import { confirm, isCancel, log, multiselect, password, select, text } from "@clack/prompts";
import type { PromptRequest } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import type { RawValue } from "../../kernel/model/origin.js";
import { controlOf } from "../../kernel/run/control.js";
import { Interrupted } from "../../kernel/run/interruption.js";
import { printable } from "../../toolkit/text/printable.js";
import { interruptJob } from "./interrupt.js";

const CANCELLED = 130;
const CTRL_C = "\x03";
const CTRL_D = "\x04";

interface Screen {
  readonly input: Readable;
  readonly output: Writable;
  readonly signal: AbortSignal;
}

/** Draws on stderr, so that stdout can be piped. Gives nothing once the input has ended. */
export async function askOnTerminal(
  request: PromptRequest,
  ctx: Context,
): Promise<RawValue[] | undefined> {
  const [input, output] = [ctx.stdin as Readable, ctx.stderr as Writable];
  const control = controlOf(ctx);
  const ending = new AbortController();
  const end = (): void => ending.abort();
  let lastKey: string | undefined;
  const onKey = (character: string | undefined): void => {
    lastKey = character;
    // Clack would wait for ever after Ctrl-D.
    if (character === CTRL_D) end();
  };
  input.on("end", end).on("keypress", onKey);
  try {
    if (request.problem) log.error(request.problem, { output });
    const signal = AbortSignal.any([control.signal, ending.signal]);
    const answer = await question(request, { input, output, signal });
    control.signal.throwIfAborted();
    if (!isCancel(answer)) return answer as RawValue[];
    if (ending.signal.aborted) return undefined;
    const ownsTerminal = control.guard && input === process.stdin;
    if (lastKey !== CTRL_C || !ownsTerminal) throw new Interrupted(CANCELLED);
    // This is the last cleanup, since npm passes the signal on, and a second one would cut the rest short.
    control.cleanups.unshift(interruptJob);
    throw Interrupted.bySignal("SIGINT");
  } finally {
    input.off("end", end).off("keypress", onKey);
  }
}

async function question(request: PromptRequest, screen: Screen): Promise<unknown> {
  const { label, help, type, choices, secret, list } = request;
  const asked = { ...screen, message: printable(help ? `${help} (${label})` : label) };
  if (choices && !secret) {
    const options = choices.map((value) => ({ value, label: printable(value) }));
    const chosen = await (list
      ? multiselect({ ...asked, options })
      : select({ ...asked, options }));
    return isCancel(chosen) ? chosen : [chosen].flat().map((value) => ({ value }));
  }
  const validate = (typed: string | undefined): string | undefined =>
    typed ? undefined : "a value is required";
  const answer = await (secret
    ? password({ ...asked, validate })
    : type === "boolean" && !list
      ? confirm({ ...asked, initialValue: false })
      : text({ ...asked, validate, ...(list && { placeholder: "one, or several with commas" }) }));
  if (isCancel(answer)) return answer;
  // A shell would have dropped the spaces around a number, and on the screen they cannot be seen.
  return [type === "string" || type === "custom" ? String(answer) : String(answer).trim()];
}
