// Node forgets a CommonJS module that throws, and runs it again for the next `require`. Rolldown keeps
// its unfinished exports, so a second test for an optional package would find one that does not work.

import type { Plugin } from "rolldown";
import type { Bundler } from "./bundler.js";

/** The function of Rolldown's that turns a CommonJS module's code into its `require`. */
const HELPER = "__commonJSMin";

const REPLACEMENT = `(run, module) => () => {
  if (module) return module.exports;
  module = { exports: {} };
  try {
    // The third argument stands for the module's this.
    run(module.exports, module, module.exports);
  } catch (error) {
    module = undefined;
    throw error;
  }
  return module.exports;
}`;

/** A plugin that makes bundled code forget a CommonJS module that throws. */
export function forgettingFailedRequires({ RUNTIME_MODULE_ID }: Bundler): Plugin {
  return {
    name: "pintail-failed-requires",
    transform: {
      filter: { code: HELPER },
      handler(code, id) {
        if (id !== RUNTIME_MODULE_ID) return null;
        const helper = this.parse(code)
          .body.map((node) => (node.type === "ExportNamedDeclaration" ? node.declaration : node))
          .flatMap((node) => (node?.type === "VariableDeclaration" ? node.declarations : []))
          .find(({ id }) => id.type === "Identifier" && id.name === HELPER)?.init;
        if (!helper) return null;
        return {
          code: code.slice(0, helper.start) + REPLACEMENT + code.slice(helper.end),
          map: null,
        };
      },
    },
  };
}
