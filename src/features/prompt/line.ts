import { emitKeypressEvents, type Key } from "node:readline";
import type { Writable } from "node:stream";
import stringWidth from "string-width";
import type { Keyboard } from "./keyboard.js";

export const REQUIRED = "a value is required";

/** Where a question is asked. */
export interface PromptStreams {
  readonly input: Keyboard;
  readonly output: Writable;
  readonly signal: AbortSignal;
}

/**
 * Reads a line without moving the cursor, for a terminal that cannot be drawn on. It gives nothing
 * if the question is cancelled. The terminal's own echo is off, since it would show a pasted secret.
 */
export function readLine(
  question: string,
  isSecret: boolean,
  { input, output, signal }: PromptStreams,
): Promise<string | undefined> {
  if (signal.aborted) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const typed: string[] = [];
    const echo = (text: string): unknown => isSecret || output.write(text);
    const erase = (count: number): unknown =>
      echo("\b \b".repeat(stringWidth(typed.splice(-count).join(""))));
    const finish = (line?: string): void => {
      input.off("keypress", onKey).setRawMode(false);
      signal.removeEventListener("abort", cancel);
      output.write("\n");
      resolve(line);
    };
    const cancel = (): void => finish();
    const onKey = (character: string | undefined, { name, ctrl }: Key): void => {
      if (name === "return" && typed.length === 0) output.write(`\n${REQUIRED}\n${question}`);
      else if (name === "return") finish(typed.join(""));
      else if (name === "escape" || (ctrl && name === "c")) cancel();
      else if (name === "backspace") erase(1);
      else if (ctrl && name === "u") erase(typed.length);
      else if (character) {
        // A paste arrives as one key.
        const text = character.replace(/\p{Cc}/gu, "");
        for (const one of text) typed.push(one);
        echo(text);
      }
    };
    emitKeypressEvents(input);
    input.on("keypress", onKey).setRawMode(true);
    signal.addEventListener("abort", cancel);
    output.write(question);
  });
}
