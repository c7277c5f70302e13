import { parse } from "pintail";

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
