// The functions of Pintail's that start a program. While it is only looked at, none of them may run it.

import type { Plugin } from "rolldown";
import { INSPECTOR } from "../../entry/main.js";
import { parseModule } from "./rewriting.js";
import { childrenOf, dottedName, type Node } from "./syntax.js";

const STARTERS = ["main", "execute", "parse"];
const STOPPED = "\0pintail-stopped";

/** `main` reports to the inspector by itself. What `parse` is given has no `run`, which check would miss. */
const STOPPED_SOURCE = `export * from "pintail";
export function execute(root, options) {
  globalThis[Symbol.for("${INSPECTOR.description}")](root, options ?? {});
  return new Promise(() => {});
}
export function parse(root, words, options) {
  const run = () => {};
  if (typeof root !== "function") return execute({ run, ...root }, options);
  if (!("run" in root.prototype)) root.prototype.run = run;
  return execute(root, options);
}`;

/** Gives the entry an `execute` and a `parse` that report their root, and never finish. */
export function stoppingStarters(entry: string): Plugin {
  return {
    name: "pintail-stopping-starters",
    resolveId: {
      filter: { id: /^pintail$/ },
      handler(specifier, importer) {
        if (importer === entry) return STOPPED;
        return importer === STOPPED ? this.resolve(specifier, entry) : null;
      },
    },
    load: {
      filter: { id: new RegExp(`^${STOPPED}$`) },
      handler: () => ({ code: STOPPED_SOURCE, moduleType: "js" }),
    },
  };
}

/** Notes which of Pintail's ways to start a program each module takes from it. */
export function findingStarters(starters: Map<string, string[]>): Plugin {
  return {
    name: "pintail-starters",
    transform: {
      filter: { code: /["']pintail["']/ },
      handler(code, file) {
        if (file === STOPPED) return;
        const program = parseModule(this, code, file);
        const names = program ? namesTaken(program, code, new Set()) : [];
        starters.set(
          file,
          STARTERS.filter((name) => names.includes(name)),
        );
      },
    },
  };
}

/** The names that code takes from `pintail`. `holders` gets the variables that hold all of it. */
function namesTaken(node: Node, code: string, holders: Set<string>): string[] {
  const isTaking =
    (node.type === "ImportDeclaration" && node.source.value === "pintail") ||
    (node.type === "VariableDeclarator" &&
      /\(["']pintail["']\)+$/.test(code.slice(node.start, node.end)));
  if (isTaking) {
    const words = code.slice(node.start, node.end).match(/[\w$]+/g) ?? [];
    for (const word of words) holders.add(word);
    return words;
  }
  const [holder = "", member] =
    (node.type === "MemberExpression" && dottedName(node)?.split(".")) || [];
  if (member && holder !== "require" && holder !== "import" && holders.has(holder)) return [member];
  return childrenOf(node).flatMap((child) => namesTaken(child, code, holders));
}
