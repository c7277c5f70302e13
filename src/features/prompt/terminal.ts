import type { Readable, Writable } from "node:stream";
import { log } from "@clack/prompts";
import type { PromptRequest } from "../../api/command.js";
import type { Context } from "../../api/context.js";
import type { RawValue } from "../../kernel/model/origin.js";
import { isCapableTerminal, styledFor, wantsColor } from "../../kernel/run/color.js";
import { controlOf } from "../../kernel/run/control.js";
import { Interrupted } from "../../kernel/run/interruption.js";
import { styledLine } from "../../toolkit/text/paint.js";
import { askDrawn, isMenu } from "./drawn.js";
import { interruptJob } from "./interrupt.js";
import { Keyboard } from "./keyboard.js";
import { askPlainly } from "./plain.js";

const CANCELLED_EXIT_CODE = 130;
const CTRL_C = 0x03;
const CTRL_D = 0x04;
/** Clack's frame leaves no room for text in fewer columns than this. */
const NARROWEST = 10;
/** These move and mark in a menu, and on a slow line they can arrive together with Enter. */
const MENU_KEYS = /^[hjkl ]+$/;

/**
 * Asks one question. It draws on stderr, so that stdout can be piped, and returns nothing once the
 * input has ended.
 */
export async function askOnTerminal(
  request: PromptRequest,
  ctx: Context,
  isDrawn: boolean = canDraw(ctx),
): Promise<RawValue[] | undefined> {
  const stdin = ctx.stdin as Readable;
  if (stdin.readableEnded) return undefined;
  const output = ctx.stderr as Writable;
  const control = controlOf(ctx);
  const ending = new AbortController();
  const end = (): void => ending.abort();
  let lastKey: number | undefined;
  let isPasted = false;
  const reading = {
    isMenu: isDrawn && isMenu(request),
    // A menu would take the letters of a pasted answer for keys, and pick something else.
    onText(text: string): void {
      isPasted = reading.isMenu && (!MENU_KEYS.test(text) || !!request.choices?.includes(text));
      if (isPasted) end();
    },
  };
  const input = new Keyboard(stdin, reading).prependListener("data", ([key]: Buffer) => {
    lastKey = key;
    // Clack would wait for ever after Ctrl-D.
    if (key === CTRL_D) end();
  });
  stdin.on("end", end);
  try {
    const { problem, help, label } = request;
    if (problem && isDrawn) log.error(styledFor(ctx, problem), { output });
    else if (problem) ctx.error(problem);
    const message = styledLine(
      help ? `${help} (${label})` : label,
      wantsColor(ctx.stderr, ctx.env),
    );
    const signal = AbortSignal.any([control.signal, ending.signal]);
    const answer = await (isDrawn ? askDrawn : askPlainly)(request, message, {
      input,
      output,
      signal,
    });
    control.signal.throwIfAborted();
    if (isPasted) return await askOnTerminal({ ...request, problem: undefined }, ctx, false);
    if (answer || ending.signal.aborted) return answer;
    const ownsTerminal = control.guard && stdin === process.stdin;
    if (lastKey !== CTRL_C || !ownsTerminal) throw new Interrupted(CANCELLED_EXIT_CODE);
    // The signal is sent as the last cleanup, since npm passes it on, and a second signal would cut
    // the other cleanups short.
    control.cleanups.unshift(interruptJob);
    throw Interrupted.bySignal("SIGINT");
  } finally {
    stdin.off("end", end);
    input.release();
  }
}

/** A terminal that nobody has given a size, as under some containers and editors, reports zero. */
function canDraw({ stderr, env }: Context): boolean {
  const { columns = NARROWEST, rows } = stderr;
  return isCapableTerminal(stderr, env) && columns >= NARROWEST && rows !== 0;
}
