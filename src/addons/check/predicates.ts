import type { AnyNode } from "acorn";
import { isFunction } from "../../kernel/fields/guards.js";
import { calledName, evaluatedNodes, syntaxOf } from "./syntax.js";

const COMPARISON = /^([=!]==?|[<>]=?|in|instanceof)$/;
const PREDICATE_NAME =
  /^(test|includes|startsWith|endsWith|some|every|has|existsSync|Boolean|(is|has|can)[A-Z]\w*)$/;

/** Whether a function returns `false` or a message, although only throwing rejects a value. */
export async function isPredicate(code: unknown): Promise<boolean> {
  const tree = await syntaxOf(code);
  // A function such as `Number.isInteger` has no source to read.
  if (!tree) return isFunction(code) && PREDICATE_NAME.test(code.name);
  if (tree.type !== "ArrowFunctionExpression" && tree.type !== "FunctionExpression") return false;
  if (tree.body.type !== "BlockStatement") return mayBeFalseOrMessage(tree.body);
  return [...evaluatedNodes(tree.body)].some(
    (node) =>
      node.type === "ReturnStatement" && !!node.argument && mayBeFalseOrMessage(node.argument),
  );
}

function mayBeFalseOrMessage(node: AnyNode): boolean {
  switch (node.type) {
    case "Literal":
      return node.value === false || (typeof node.value === "string" && node.value !== "");
    case "TemplateLiteral":
      return true;
    case "BinaryExpression":
      return COMPARISON.test(node.operator);
    case "UnaryExpression":
      // A minifier writes `true` as `!0`.
      return node.operator === "!" && !(node.argument.type === "Literal" && !node.argument.value);
    case "LogicalExpression":
      return (
        mayBeFalseOrMessage(node.right) ||
        (node.operator === "&&" && mayBeFalseOrMessage(node.left))
      );
    case "ConditionalExpression":
      return mayBeFalseOrMessage(node.consequent) || mayBeFalseOrMessage(node.alternate);
    case "AwaitExpression":
      return mayBeFalseOrMessage(node.argument);
    case "ChainExpression":
      return mayBeFalseOrMessage(node.expression);
    default:
      return PREDICATE_NAME.test(calledName(node) ?? "");
  }
}
