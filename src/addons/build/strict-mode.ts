// All bundled code runs in strict mode. This finds the usual ways in which CommonJS relies on being
// outside it. What strict mode calls a syntax error, the bundler refuses by itself.

import type { Plugin } from "rolldown";
import { isEsModule } from "./packages.js";
import { parseModule } from "./rewriting.js";
import { childrenOf, dottedName, lineAt, Names, type Node, unwrapped } from "./syntax.js";

/** They are listed now, since the program is loaded in this process before it is bundled, and may add some. */
const GLOBALS = new Set(Object.getOwnPropertyNames(globalThis));
const GIVEN_BY_NODE = /^(require|module|exports|__dirname|__filename)$/;

/** A plugin that reports the first such line of each module. */
export function findingNonStrictCode(onFound: (file: string, line: number) => void): Plugin {
  return {
    name: "pintail-strict-mode",
    transform: {
      // Most compiled files start with the directive, and need not be parsed.
      filter: { id: /^[^\0]*\.c?js$/, code: { exclude: /^["']use strict["']/ } },
      handler(code, file) {
        const program = !isEsModule(file) && parseModule(this, code, file);
        if (!program || isStrict(program)) return;
        const names = new Names(program);
        const found = nodesOutsideStrictMode(program).find((node, _, all) =>
          changesInStrictMode(node, names, all),
        );
        if (found) onFound(file, lineAt(code, found.start));
      },
    },
  };
}

function changesInStrictMode(node: Node, names: Names, all: readonly Node[]): boolean {
  switch (node.type) {
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return node.left.type === "Identifier" && isUndeclared(node.left.name, names);
    case "MemberExpression":
      return dottedName(node) === "arguments.callee";
    case "CallExpression": {
      // Such a function's `this` is the global object, and in strict mode undefined.
      const callee = unwrapped(node.callee);
      return callee.type === "FunctionExpression" && !isStrict(callee) && usesThis(callee.body);
    }
    case "IfStatement":
      return [node.consequent, node.alternate].some((one) => one && lendsFunction(one, names, all));
    case "TryStatement":
      return lendsFunction(node.block, names, all);
    default:
      return false;
  }
}

function isUndeclared(name: string, names: Names): boolean {
  return names.timesDeclared(name) === 0 && !GLOBALS.has(name) && !GIVEN_BY_NODE.test(name);
}

/** Whether a block declares a function that is used outside it, where strict mode hides it. */
function lendsFunction(block: Node, names: Names, all: readonly Node[]): boolean {
  const isOutside = ({ start }: Node): boolean => start < block.start || start >= block.end;
  return childrenOf(block).some((one) => {
    const name = one.type === "FunctionDeclaration" && one.id?.name;
    if (!name || names.timesDeclared(name) > 1) return false;
    return all.some((use) => use.type === "Identifier" && use.name === name && isOutside(use));
  });
}

function usesThis(node: Node | null): boolean {
  if (!node || /^(Function|Class)(Declaration|Expression)$/.test(node.type)) return false;
  // Many packages try `global` first, and `this` only as a last resort.
  if (node.type === "ConditionalExpression" || node.type === "LogicalExpression") return false;
  return node.type === "ThisExpression" || childrenOf(node).some(usesThis);
}

function nodesOutsideStrictMode(node: Node, found: Node[] = []): Node[] {
  if (isStrict(node)) return found;
  found.push(node);
  for (const child of childrenOf(node)) nodesOutsideStrictMode(child, found);
  return found;
}

/** Whether the node is a class, an ES module, or a module or function that says "use strict". */
function isStrict(node: Node): boolean {
  if (node.type === "ClassBody") return true;
  if (node.type === "Program") return node.body.some(makesStrict);
  const body = "params" in node && "body" in node ? node.body : undefined;
  return body?.type === "BlockStatement" && body.body.some(makesStrict);
}

function makesStrict(statement: Node): boolean {
  if (/^(Import|Export)/.test(statement.type)) return true;
  return "directive" in statement && statement.directive === "use strict";
}
