import type { Plugin } from "rolldown";

const { isBuiltin } = process.getBuiltinModule("node:module");

/** This is how Rolldown writes an ES module's import in CommonJS, at the top of a chunk. */
const IMPORT = /^let ([\w$]+) = (require\("([\w:/]+)"\));$/gm;
const ALWAYS_LOADED = /^(node:)?(fs|path)$/;

/**
 * Puts off loading each of Node's modules until one of its exports is used. Some take milliseconds,
 * and most runs of a program use few of those that it imports. No line moves.
 */
export const lazyBuiltIns: Plugin = {
  name: "pintail-lazy-built-ins",
  renderChunk(code, { imports }) {
    // Only the first such line for each import is Rolldown's. Another is in one of the program's strings.
    const waiting = new Set(imports.filter((name) => isBuiltin(name) && !ALWAYS_LOADED.test(name)));
    const lazy = code.replace(IMPORT, (line, variable: string, load: string, name: string) => {
      if (!waiting.delete(name) || isUsedWhole(variable, code)) return line;
      return `let ${variable} = new Proxy({}, { get: (_, key) => (${variable} = ${load})[key] });`;
    });
    return { code: lazy, map: null };
  },
};

/** The stand-in serves only for reading members. */
function isUsedWhole(variable: string, code: string): boolean {
  const name = variable.replaceAll("$", "\\$");
  return new RegExp(`(?<![\\w$."/:]|^let )${name}(?![\\w$."/])`, "m").test(code);
}
