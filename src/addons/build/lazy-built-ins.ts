import type { Plugin } from "rolldown";

const { isBuiltin } = process.getBuiltinModule("node:module");

/** This is how Rolldown writes an ES module's import in CommonJS, at the top of a chunk. */
const IMPORT = /^let ([\w$]+) = (require\("([\w:/]+)"\));$/gm;

/**
 * Puts off loading each of Node's modules until one of its exports is used. Some take milliseconds,
 * and most runs of a program use few of those that it imports. No line moves.
 */
export const lazyBuiltIns: Plugin = {
  name: "pintail-lazy-built-ins",
  renderChunk(code) {
    const lazy = code.replace(IMPORT, (line, variable: string, load: string, name: string) => {
      // The stand-in serves only for reading members.
      const otherUse = new RegExp(
        `(?<![\\w$."/:]|^let )${variable.replaceAll("$", "\\$")}(?![\\w$."/])`,
        "m",
      );
      if (!isBuiltin(name) || /^(node:)?(fs|path)$/.test(name) || otherUse.test(code)) return line;
      return `let ${variable} = new Proxy({}, { get: (_, key) => (${variable} = ${load})[key] });`;
    });
    return { code: lazy, map: null };
  },
};
