import type { ESTree } from "rolldown/utils";
import { isObject } from "../../kernel/fields/guards.js";

export type Node = ESTree.Node;

/** The nodes inside a node, without the names that it declares or that follow a dot. */
export function childrenOf(node: Node): Node[] {
  const isComputed = "computed" in node && node.computed;
  return Object.entries(node)
    .filter(([name]) => name !== "id" && (isComputed || (name !== "key" && name !== "property")))
    .flatMap(([, value]) => value)
    .filter((value): value is Node => isObject(value) && "type" in value);
}

export function lineAt(code: string, position: number): number {
  return code.slice(0, position).split("\n").length;
}

/** Takes off what does not change a value, such as brackets and TypeScript's `as`. */
export function unwrapped(node: Node): Node {
  switch (node.type) {
    case "ChainExpression":
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSNonNullExpression":
    case "TSSatisfiesExpression":
      return unwrapped(node.expression);
    default:
      return node;
  }
}

/** The dotted name that an expression is, such as `import.meta.url` or `process.argv.1`. */
export function dottedName(wrapped: Node): string | undefined {
  const node = unwrapped(wrapped);
  if (node.type === "Identifier") return node.name;
  if (node.type === "MetaProperty") return `${node.meta.name}.${node.property.name}`;
  if (node.type !== "MemberExpression") return undefined;
  const owner = dottedName(node.object);
  return owner && `${owner}.${memberName(node)}`;
}

export function memberName({ property, computed }: ESTree.MemberExpression): string | undefined {
  if (property.type === "Literal") return String(property.value);
  return !computed && property.type === "Identifier" ? property.name : undefined;
}

/**
 * The names that a module declares. Scopes are not told apart, so a name has a known value only if
 * the whole module gives it one just once.
 */
export class Names {
  readonly #values = new Map<string, Node | undefined>();
  readonly #declarations = new Map<string, number>();
  readonly #imported = new Map<string, string>();

  constructor(program: Node) {
    this.#read(program);
  }

  has(name: string): boolean {
    return this.#values.has(name);
  }

  /** An assignment does not count. */
  timesDeclared(name: string): number {
    return this.#declarations.get(name) ?? 0;
  }

  valueOf(name: string): Node | undefined {
    return this.#values.get(name);
  }

  /** The last name of what is called: `join` for `path.join`, or for an import of it under any name. */
  functionName(wrapped: Node): string | undefined {
    const callee = unwrapped(wrapped);
    if (callee.type === "Identifier") return this.#imported.get(callee.name) ?? callee.name;
    // Compilers write `(0, path.join)(...)`.
    if (callee.type === "SequenceExpression") {
      return this.functionName(callee.expressions.at(-1) as Node);
    }
    return callee.type === "MemberExpression" ? memberName(callee) : undefined;
  }

  #read(node: Node): void {
    // TypeScript's `declare const __dirname` declares nothing when the program runs.
    if ("declare" in node && node.declare) return;
    if (node.type === "VariableDeclarator") this.#declare(node.id, node.init);
    else if ("id" in node && node.id) this.#declare(node.id as Node);
    if ("params" in node) for (const one of node.params) this.#declare(one as Node);
    if (node.type === "AssignmentExpression") this.#assign(node.left);
    if (node.type === "CatchClause" && node.param) this.#declare(node.param);
    if (node.type.startsWith("Import") && "local" in node) this.#declare(node.local);
    if (node.type === "ImportSpecifier" && node.imported.type === "Identifier") {
      this.#imported.set(node.local.name, node.imported.name);
    }
    for (const child of childrenOf(node)) this.#read(child);
  }

  #declare(pattern: Node, value?: Node | null): void {
    for (const name of namesIn(pattern)) this.#declarations.set(name, this.timesDeclared(name) + 1);
    this.#assign(pattern, value);
  }

  #assign(pattern: Node, value?: Node | null): void {
    const known = pattern.type === "Identifier" ? (value ?? undefined) : undefined;
    for (const name of namesIn(pattern)) this.#values.set(name, this.has(name) ? undefined : known);
  }
}

/** The variables of a pattern such as `{ a, b: [c = 1] }`. */
function namesIn(pattern: Node): string[] {
  if (pattern.type === "Identifier") return [pattern.name];
  if (pattern.type === "AssignmentPattern") return namesIn(pattern.left);
  const hasMore = /Pattern$|^Property$|^RestElement$|^TSParameterProperty$/.test(pattern.type);
  return hasMore ? childrenOf(pattern).flatMap(namesIn) : [];
}
