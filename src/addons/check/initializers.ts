// While a command is constructed, a declared field holds a placeholder. Nothing can detect a truth
// test of that placeholder at run time, so these mistakes can be found only in the source.
import type { AnyNode } from "acorn";
import { type Declaration, declarationOf } from "../../kernel/fields/declaration.js";
import { isFunction } from "../../kernel/fields/guards.js";
import type { Holder } from "../../kernel/fields/members.js";
import type { Report } from "./problem.js";
import { calledName, evaluatedNodes, keyOf, syntaxOf } from "./syntax.js";

const MAKER_CALL = /\b((flag|arg|env)\.\w+|inject\)?)\(/;

/** Code that runs during construction, with the field that it initializes, if any. */
type Step = [code: AnyNode, field?: string | undefined];

/** The code of a class and its bases. */
interface ClassCode {
  readonly steps: Step[];
  /** The bodies of methods and getters, and of functions that fields hold. */
  readonly methods: Map<string, { body: AnyNode; isGetter: boolean }>;
}

/** Reports the reads of a field that come too early, in a command or a `flag.group`. */
export async function checkInitializers(
  holder: Holder,
  label: string,
  report: Report,
): Promise<void> {
  const code = await classCodeOf(holder.instance);
  const reportField = (field: string, problem: string): void =>
    report("invalid-declaration", `${label}.${field}: ${problem}`);
  const declared = [...earlyReads(code)].filter((field) => holder.fields.has(field));
  for (const field of new Set([...declared, ...readBeforeReplaced(code)])) {
    const fix = "read it in a getter, a default function or a method such as run()";
    reportField(field, `it is read while the command is constructed, before it is bound; ${fix}`);
  }
  for (const [field, value] of code.steps.flatMap(assignmentsIn)) {
    const declaration = holder.fields.get(field);
    if (!declaration || !hasFallback(value, declaration.maker)) continue;
    const fix = 'use the "default" option';
    reportField(field, `the value after ${declaration.maker}() and ?? or || is never used; ${fix}`);
  }
  for (const [field, { maker }] of declaringGetters(holder.instance)) {
    reportField(field, `${maker}() in a getter declares nothing; assign it to a field`);
  }
}

async function classCodeOf(instance: object): Promise<ClassCode> {
  const code: ClassCode = { steps: [], methods: new Map() };
  for (const prototype of prototypesOf(instance).reverse()) {
    const tree = await syntaxOf(Object.getOwnPropertyDescriptor(prototype, "constructor")?.value);
    if (tree?.type === "FunctionExpression") code.steps.push([tree.body]);
    if (tree?.type !== "ClassExpression") continue;
    for (const member of tree.body.body) {
      if (member.type === "StaticBlock" || member.static || !member.value) continue;
      const key = keyOf(member.key, member.computed);
      const kind = member.type === "MethodDefinition" ? member.kind : "field";
      const { value } = member;
      if (value.type !== "FunctionExpression" && value.type !== "ArrowFunctionExpression") {
        code.steps.push([value, key]);
      } else if (kind === "constructor") {
        code.steps.push([value.body]);
      } else if (key && kind !== "set") {
        code.methods.set(key, { body: value.body, isGetter: kind === "get" });
      }
    }
  }
  return code;
}

/**
 * Returns the members of `this` that construction reads, directly or through methods and getters.
 */
function earlyReads({ steps, methods }: ClassCode): Set<string> {
  const reads = new Set<string>();
  const bodies = new Set(steps.map(([code]) => code));
  for (const body of bodies) {
    const nodes = [...evaluatedNodes(body)];
    const skipped = new Set(nodes.flatMap(harmlessUsesIn));
    const called = new Set<unknown>(
      nodes.map((node) => node.type === "CallExpression" && node.callee),
    );
    for (const node of nodes.filter((one) => !skipped.has(one))) {
      for (const key of keysReadBy(node)) {
        reads.add(key);
        const method = methods.get(key);
        if (method && (method.isGetter || called.has(node))) bodies.add(method.body);
      }
    }
  }
  return reads;
}

/** A field that a subclass gives a plain value still held a placeholder while its base was built. */
function readBeforeReplaced({ steps, methods }: ClassCode): string[] {
  const declared = new Set<string>();
  const found: string[] = [];
  for (const [at, step] of steps.entries()) {
    for (const [field, value] of assignmentsIn(step)) {
      if (isMakerCall(value)) {
        declared.add(field);
      } else if (declared.has(field)) {
        declared.delete(field);
        const readsSoFar = earlyReads({ steps: steps.slice(0, at), methods });
        if (readsSoFar.has(field)) found.push(field);
      }
    }
  }
  return found;
}

/**
 * Returns the uses that are not reads. Assigning or deleting a field reads nothing, and a
 * subcommand may share its parent's declaration.
 */
function harmlessUsesIn(node: AnyNode): AnyNode[] {
  if (node.type === "AssignmentExpression" && node.operator === "=") return [node.left];
  if (node.type === "UnaryExpression" && node.operator === "delete") return [node.argument];
  if (node.type !== "ObjectExpression") return [];
  const properties = node.properties.filter((one) => one.type === "Property");
  const isCommand = properties.some(({ key, computed }) => keyOf(key, computed) === "run");
  return isCommand ? properties.map(({ value }) => value) : [];
}

function keysReadBy(node: AnyNode): string[] {
  if (node.type === "VariableDeclarator" && node.init?.type === "ThisExpression") {
    const destructured = node.id.type === "ObjectPattern" ? node.id.properties : [];
    return destructured.flatMap(
      (one) => (one.type === "Property" && keyOf(one.key, one.computed)) || [],
    );
  }
  const key = memberOfThis(node);
  return key ? [key] : [];
}

function memberOfThis(node: AnyNode): string | undefined {
  const isMember = node.type === "MemberExpression" && node.object.type === "ThisExpression";
  return isMember ? keyOf(node.property, node.computed) : undefined;
}

/** Compilers turn a field into `this.port = value`, or into `helper(this, "port", value)`. */
function assignmentsIn([code, field]: Step): [string, AnyNode][] {
  if (field) return [[field, code]];
  return [...evaluatedNodes(code)].flatMap((node): [string, AnyNode][] => {
    if (node.type === "AssignmentExpression") return [[memberOfThis(node.left) ?? "", node.right]];
    const [target, key, value] = node.type === "CallExpression" ? node.arguments : [];
    const isField = target?.type === "ThisExpression" && key?.type === "Literal" && value;
    return isField ? [[String(key.value), value]] : [];
  });
}

function isMakerCall(node: AnyNode): boolean {
  const callee = node.type === "CallExpression" ? node.callee : undefined;
  const family = callee?.type === "MemberExpression" ? callee.object : undefined;
  return family?.type === "Identifier" && ["flag", "arg"].includes(family.name);
}

function hasFallback(value: AnyNode, maker: string): boolean {
  if (value.type !== "LogicalExpression" || value.operator === "&&") return false;
  const { left, right } = value;
  const isMakerFirst = calledName(left) === maker.split(".").at(-1);
  return isMakerFirst || right.type === "Literal" || hasFallback(left, maker);
}

/** Only a getter that looks as if it calls a maker is run, since another may have side effects. */
function declaringGetters(instance: object): [string, Declaration][] {
  const members = [instance, ...prototypesOf(instance)].flatMap((owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner)),
  );
  return members.flatMap(([key, { get }]): [string, Declaration][] => {
    if (!isFunction(get) || !MAKER_CALL.test(Function.prototype.toString.call(get))) return [];
    try {
      const declaration = declarationOf(get.call(instance));
      return declaration ? [[key, declaration]] : [];
    } catch {
      // It reads a field that is not bound, so it is an ordinary getter.
      return [];
    }
  });
}

function prototypesOf(object: object): object[] {
  const prototype: object | null = Object.getPrototypeOf(object);
  return prototype && prototype !== Object.prototype ? [prototype, ...prototypesOf(prototype)] : [];
}
