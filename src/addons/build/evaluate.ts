// Works out, without running it, which file an expression such as `join(__dirname, "a.txt")` names.

import type { ESTree } from "rolldown/utils";
import { dottedName, memberName, type Names, type Node, unwrapped } from "./syntax.js";

const paths = process.getBuiltinModule("node:path");
const { fileURLToPath, pathToFileURL } = process.getBuiltinModule("node:url");

/** What is known of an expression's value. */
export interface Value {
  /** `url` is a `URL` object, and `require` is a function that starts from the path in `text`. */
  readonly kind: "text" | "url" | "require";
  readonly text: string;
  /** It follows from where the module's file is. */
  readonly isLocated: boolean;
  /** `text` is only its start. */
  readonly isPartial?: boolean | undefined;
}

const UNKNOWN: Value = { kind: "text", text: "", isLocated: false, isPartial: true };

/** The path that a located value names. */
export function pathOf({ text }: Value): string {
  return text.startsWith("file:") ? fileURLToPath(text) : text;
}

export class Evaluator {
  readonly #file: string;
  readonly #names: Names;
  readonly #known = new Map<Node, Value>();

  constructor(file: string, names: Names) {
    this.#file = file;
    this.#names = names;
  }

  valueOf(wrapped: Node | undefined): Value {
    if (!wrapped) return UNKNOWN;
    const node = unwrapped(wrapped);
    if (!this.#known.has(node)) {
      // This ends a circle of names, and stays if the expression would throw.
      this.#known.set(node, UNKNOWN);
      try {
        this.#known.set(node, this.#evaluate(node));
      } catch {
        return UNKNOWN;
      }
    }
    return this.#known.get(node) as Value;
  }

  /** The parts of a template or a sum of strings. */
  partsOf(wrapped: Node): Value[] {
    const node = unwrapped(wrapped);
    if (node.type === "BinaryExpression" && node.operator === "+") {
      return [...this.partsOf(node.left), ...this.partsOf(node.right)];
    }
    if (node.type !== "TemplateLiteral") return [this.valueOf(node)];
    return node.quasis.flatMap(({ value }, at) => [
      plain(value.cooked ?? ""),
      ...(node.expressions[at] ? [this.valueOf(node.expressions[at])] : []),
    ]);
  }

  #evaluate(node: Node): Value {
    switch (node.type) {
      case "Literal":
        return typeof node.value === "string" ? plain(node.value) : UNKNOWN;
      case "TemplateLiteral":
        return joined(this.partsOf(node), (texts) => texts.join(""));
      case "BinaryExpression":
        if (node.operator !== "+") return UNKNOWN;
        return joined(this.partsOf(node), (texts) => texts.join(""));
      case "Identifier":
        if (this.#names.has(node.name)) return this.valueOf(this.#names.valueOf(node.name));
        return this.#builtIn(node.name);
      case "MemberExpression":
        return this.#member(node);
      case "CallExpression":
      case "NewExpression":
        return this.#call(node);
      default:
        return UNKNOWN;
    }
  }

  #builtIn(name: string | undefined): Value {
    switch (name) {
      case "import.meta.url":
        return located(pathToFileURL(this.#file).href);
      case "import.meta.filename":
      case "__filename":
        return located(this.#file);
      case "import.meta.dirname":
      case "__dirname":
        return located(paths.dirname(this.#file));
      default:
        return UNKNOWN;
    }
  }

  #member(node: ESTree.MemberExpression): Value {
    const owner = this.valueOf(node.object);
    if (owner.kind !== "url") return this.#builtIn(dottedName(node));
    const name = memberName(node);
    if (name === "pathname") return { ...owner, kind: "text", text: pathOf(owner) };
    return name === "href" ? { ...owner, kind: "text" } : UNKNOWN;
  }

  #call(node: ESTree.CallExpression | ESTree.NewExpression): Value {
    const values = node.arguments.map((one) => this.valueOf(one));
    const [first = UNKNOWN, second] = values;
    const name = this.#names.functionName(node.callee);
    const base = name === "URL" ? second : this.#resolverBase(node.callee);
    if (base?.isLocated && !base.isPartial) {
      if (name !== "URL" && !first.text.startsWith(".")) return UNKNOWN;
      const url = new URL(first.text || "./", pathToFileURL(pathOf(base)));
      const text = base.kind === "require" ? fileURLToPath(url) : url.href;
      return {
        ...located(text),
        kind: name === "URL" ? "url" : "text",
        isPartial: first.isPartial,
      };
    }
    if (!first.isLocated || first.kind === "require") return UNKNOWN;
    switch (name) {
      case "URL":
      case "pathToFileURL":
        return { ...first, kind: "url", text: pathToFileURL(pathOf(first)).href };
      case "fileURLToPath":
      case "normalize":
      case "realpathSync":
        return { ...first, kind: "text", text: pathOf(first) };
      case "dirname":
        return first.isPartial ? first : located(paths.dirname(first.text));
      case "createRequire":
        return { ...first, kind: "require", text: pathOf(first) };
      case "join":
      case "resolve": {
        const parts = values.flatMap((one, at) => (at > 0 ? [plain("/"), one] : [one]));
        return joined(parts, (texts) => paths.normalize(texts.join("")));
      }
      default:
        return UNKNOWN;
    }
  }

  /** What `import.meta.resolve` or a `require.resolve` starts from. */
  #resolverBase(wrapped: Node): Value | undefined {
    const callee = unwrapped(wrapped);
    if (callee.type !== "MemberExpression" || memberName(callee) !== "resolve") return undefined;
    const name = dottedName(callee.object);
    if (name === "import.meta") return located(this.#file);
    if (name === "require" && !this.#names.has(name)) {
      return { ...located(this.#file), kind: "require" };
    }
    const owner = this.valueOf(callee.object);
    return owner.kind === "require" ? owner : undefined;
  }
}

function plain(text: string): Value {
  return { kind: "text", text, isLocated: false };
}

function located(text: string): Value {
  return { kind: "text", text, isLocated: true };
}

/** Joins the parts as far as they are known. A location counts only at the start. */
function joined(all: readonly Value[], join: (texts: string[]) => string): Value {
  const parts = all.filter(({ text, isPartial }) => text !== "" || isPartial);
  if (parts.slice(1).some(({ isLocated }) => isLocated)) return UNKNOWN;
  const last = parts.findIndex(({ isPartial }) => isPartial);
  const known = last < 0 ? parts : parts.slice(0, last + 1);
  const text = join(known.map((part) => part.text));
  return { kind: "text", text, isLocated: !!parts[0]?.isLocated, isPartial: last >= 0 };
}
