import { parse } from "pintail";
import { invoke } from "pintail/testing";
import { expect } from "vitest";

/** A class with the fields that `declare` makes, and a `run` that returns their values. */
export function commandWith(declare) {
  return class Probe {
    constructor() {
      Object.assign(this, declare(this));
    }

    run() {
      return { ...this };
    }
  };
}

/** The bound values, or `{ error: code }`. */
export function outcome(root, argv, options) {
  return parse(root, argv, { env: {}, ...options }).then(
    (leaf) => ({ ...leaf }),
    (error) => {
      if (error.name !== "UsageError") throw error;
      return { error: error.code };
    },
  );
}

/** What one flag makes of a text, or `{ refused: reason }`. */
export async function convert(declare, text, options) {
  const Command = commandWith(() => ({ value: declare() }));
  const { value, error } = await invoke(Command, [`--value=${text}`], options);
  if (!error) return value.value;
  expect(error).toMatchObject({ code: "invalid-value", parameter: "--value", source: "argv" });
  return { refused: error.cause.message };
}

export const refused = (reason = "") => ({ refused: expect.stringContaining(reason) });
