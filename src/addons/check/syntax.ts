// Some mistakes leave no trace in a constructed command, so `check` reads the source of its class.
import type { AnyNode } from "acorn";
import { isFunction, isObject } from "../../kernel/fields/guards.js";

/** The syntax tree of a class or function. There is none for native code or unknown syntax. */
export async function syntaxOf(code: unknown): Promise<AnyNode | undefined> {
  if (!isFunction(code)) return undefined;
  const { parseExpressionAt } = await import("acorn");
  const source = Function.prototype.toString.call(code);
  const parse = (text: string): AnyNode | undefined => {
    try {
      return parseExpressionAt(`(${text})`, 0, {
        ecmaVersion: "latest",
        allowImportExportEverywhere: true,
        allowSuperOutsideMethod: true,
        checkPrivateFields: false,
      });
    } catch {
      return undefined;
    }
  };
  // The source of a method is valid only inside an object.
  const tree = parse(source) ?? parse(`{${source}}`);
  const [method] = tree?.type === "ObjectExpression" ? tree.properties : [];
  return method?.type === "Property" ? method.value : tree;
}

/**
 * Yields a node and all below it, except the inside of a function or class that is only defined.
 */
export function* evaluatedNodes(node: AnyNode): Generator<AnyNode> {
  if (/Function|^Class/.test(node.type)) return;
  yield node;
  if (node.type === "CallExpression" && node.callee.type === "ArrowFunctionExpression") {
    yield* evaluatedNodes(node.callee.body);
  }
  for (const child of Object.values(node).flat()) {
    if (isObject(child) && typeof child.type === "string") {
      yield* evaluatedNodes(child as unknown as AnyNode);
    }
  }
}

/** The name in `a.name`, `a["name"]`, `{ name: a }` or a class member. A private one keeps its `#`. */
export function keyOf(key: AnyNode, isComputed: boolean): string | undefined {
  if (key.type === "Literal") return String(key.value);
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return key.type === "Identifier" && !isComputed ? key.name : undefined;
}

/** Returns the last name of the function that is called, such as `int` in `flag.int()`. */
export function calledName(node: AnyNode): string | undefined {
  if (node.type !== "CallExpression") return undefined;
  // Compilers write `(0, module.name)()`.
  const callee =
    node.callee.type === "SequenceExpression" ? node.callee.expressions.at(-1) : node.callee;
  if (callee?.type === "MemberExpression") return keyOf(callee.property, callee.computed);
  return callee && keyOf(callee, false);
}
