import type { ChainNode } from "../../kernel/route/chain-node.js";
import { readCapability } from "../call/capability.js";
import { findTools, type ToolProblem } from "../mcp/tools.js";
import type { Problem, ProblemCode } from "./problem.js";

const CODES: Readonly<Record<ToolProblem["kind"], ProblemCode>> = {
  malformed: "wrong-kind",
  "invalid-name": "invalid-declaration",
  "same-name": "name-collision",
};

/** Finds the mistakes in `tool` members. In a tree without `McpServe`, that name means nothing. */
export function checkTools(nodes: readonly ChainNode[]): Problem[] {
  if (!nodes.some(({ model }) => Symbol.for("pintail.McpServe") in model.instance)) return [];
  const candidates = nodes
    .filter((node) => !node.lineage.some((one) => isAlsoNamed(one, nodes)))
    .map(({ path, model }) => ({
      path,
      canRun: !!model.hooks.run,
      capability: (name: string) => readCapability(model, name),
    }));
  const { problems } = findTools(candidates.filter(({ canRun }) => canRun));
  const idle = candidates.filter((one) => !one.canRun && findTools([one]).tools.size > 0);
  return [
    ...problems.map(({ path, kind, message }) => ({ path, code: CODES[kind], message })),
    ...idle.map(({ path }): Problem => {
      const problem = "is not served, since it has no run(); give each subcommand its own tool";
      return { path, code: "wrong-kind", message: `the tool of "${path.join(" ")}" ${problem}` };
    }),
  ];
}

/** A fallback that is also a subcommand is served once, under its name. */
function isAlsoNamed(node: ChainNode, nodes: readonly ChainNode[]): boolean {
  const { source } = node.model.commandInstance;
  const isSame = ({ parent, name, model }: ChainNode): boolean =>
    parent === node.parent && name !== undefined && model.commandInstance.source === source;
  return node.name === undefined && nodes.some(isSame);
}
