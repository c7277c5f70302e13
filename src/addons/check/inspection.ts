import { DeclarationError } from "../../api/errors.js";
import type { OptionMistake } from "../../features/errors/options.js";
import { isLazy } from "../../kernel/fields/lazy.js";
import { codeOfMistake } from "../../kernel/fields/mistakes.js";
import type { CommandInstance } from "../../kernel/model/command-instance.js";
import { isHelpTopic, misnamedRun } from "../../kernel/model/help-topic.js";
import { Model } from "../../kernel/model/model.js";
import { loadInstance, readCommand } from "../../kernel/model/read.js";
import type { ChainNode, NodeOptions } from "../../kernel/route/chain-node.js";
import { isAbsent } from "../../kernel/route/entries.js";
import type { NamedCommand } from "../../kernel/route/entry.js";
import { messageOf } from "../../kernel/run/errors/message.js";
import { rootName, UNNAMED } from "../../kernel/run/routing.js";
import {
  cycleError,
  MAX_TREE_DEPTH,
  type VisitedCommand,
  visit,
} from "../../toolkit/tree/explore.js";
import type { Probe } from "../../toolkit/tree/probe.js";
import { checkCapabilities } from "./capabilities.js";
import { checkExamples } from "./examples.js";
import { checkFlagGroups } from "./flag-groups.js";
import { checkHolders, checkStaticDeclarations } from "./holders.js";
import {
  checkDefaults,
  checkInheritedNames,
  checkNegations,
  checkShortFlags,
  checkValidators,
} from "./parameters.js";
import type { Problem, Report } from "./problem.js";
import { readDespiteMistakes, withoutMembers } from "./repair.js";
import { checkAliases, subcommandsOf } from "./subcommands.js";
import { checkSummary } from "./summary.js";
import { checkTools } from "./tools.js";

/**
 * One walk of a tree. Besides the problems it makes a copy of the tree without them, and without
 * the program's hooks, on which the examples are then tried.
 */
export class Inspection {
  readonly #probe: Probe;
  readonly #problems: Problem[] = [];
  readonly #sources = new Map<Problem, unknown>();
  readonly #incomplete = new WeakSet<object>();
  /** The node at which each command was first seen, and the function that reports its problems. */
  readonly #firstVisits = new Map<object, { node: ChainNode; report: Report }>();
  readonly #allCommands: (readonly [Model, Report])[] = [];
  readonly #allNodes: ChainNode[] = [];
  #isTooDeep = false;

  constructor(probe: Probe) {
    this.#probe = probe;
  }

  async findProblems(source: unknown, mistakes: readonly OptionMistake[]): Promise<Problem[]> {
    const root = await this.#inspect(source, {});
    const [first] = this.#firstVisits.values();
    const path = first?.node.path ?? [UNNAMED];
    for (const { message } of mistakes) {
      this.#problems.push({ path, code: "invalid-declaration", message });
    }
    checkStaticDeclarations(this.#allCommands);
    this.#problems.push(...checkTools(this.#allNodes));
    const tree = {
      root,
      options: { ...this.#probe.options, env: {} },
      incomplete: this.#incomplete,
    };
    for (const { node, report } of this.#firstVisits.values()) {
      await checkExamples(node, tree, report);
    }
    return this.#problems;
  }

  /** Checks a command and all below it, and returns its copy without the mistakes. */
  async #inspect(source: unknown, nodeOptions: NodeOptions): Promise<Model> {
    const { parent, name } = nodeOptions;
    // The command's problems share this array, because a root's name is filled in only once the
    // root has been read.
    const path = parent
      ? [...parent.path, ...(name ? [name] : [])]
      : [this.#probe.options.name ?? UNNAMED];
    const report: Report = (code, message) => {
      // A command that is mounted twice has each mistake reported only once.
      const isDuplicate = (one: Problem): boolean =>
        one.message === message && this.#sources.get(one) === source;
      if (this.#problems.some(isDuplicate)) return;
      const problem = { path, code, message };
      this.#problems.push(problem);
      this.#sources.set(problem, source);
    };
    try {
      const model = this.#read(await loadInstance(source, name), report);
      if (!parent) path[0] = rootName(model, this.#probe);
      const cycle = parent && cycleError(parent, name ?? "", model);
      if (cycle) {
        if (parent.depth >= MAX_TREE_DEPTH) this.#isTooDeep = true;
        // A fallback, which has no name, is allowed to be a command further up the tree.
        if (name !== undefined || this.#isTooDeep) report("cycle", cycle.message);
        return this.#placeholderModel();
      }
      if (isLazy(source) && parent) checkSummary(model, report);
      const visited = await this.#visit(
        model,
        { ...nodeOptions, name: parent ? name : path[0] },
        report,
      );
      await checkDefaults(visited, report);
      await checkValidators(model, report);
      await checkHolders(model, report);
      checkInheritedNames(visited.node, report);
      checkNegations(visited.node, report);
      checkShortFlags(visited.node, this.#probe.options, report);
      this.#allCommands.push([model, report]);
      this.#allNodes.push(visited.node);
      if (!this.#firstVisits.has(model.commandInstance.source)) {
        this.#firstVisits.set(model.commandInstance.source, { node: visited.node, report });
      }
      return await this.#inspectChildren(visited, nodeOptions.nestedCommands ?? [], report);
    } catch (error) {
      const reason = messageOf(error);
      if (error instanceof DeclarationError) report("invalid-declaration", reason);
      else report("load-failed", `it could not be read; mend this error: ${reason}`);
      return this.#placeholderModel();
    }
  }

  #read(commandInstance: CommandInstance, report: Report): Model {
    const unreadable = checkCapabilities(commandInstance, report);
    const { model, isPartial } = readDespiteMistakes(
      withoutMembers(commandInstance, unreadable),
      report,
    );
    if (isPartial || unreadable.includes("subcommands")) this.#incomplete.add(model.instance);
    // `usage` and `flagGroups` are dropped, because they may name a field that was removed and has
    // been reported already.
    return isPartial
      ? withoutGrammar(withoutMembers(model.commandInstance, ["flagGroups"]))
      : model;
  }

  async #visit(model: Model, nodeOptions: NodeOptions, report: Report): Promise<VisitedCommand> {
    try {
      const visited = await visit(model, nodeOptions, this.#probe);
      if (checkFlagGroups(visited.node, report)) return visited;
      return await visit(
        new Model(withoutMembers(model.commandInstance, ["flagGroups"])),
        nodeOptions,
        this.#probe,
      );
    } catch (error) {
      if (!(error instanceof DeclarationError) || error.field !== "usage") throw error;
      report(codeOfMistake(error) ?? "invalid-usage", error.message);
      this.#incomplete.add(model.instance);
      return this.#visit(withoutGrammar(model.commandInstance), nodeOptions, report);
    }
  }

  async #inspectChildren(
    visited: VisitedCommand,
    nestedCommands: readonly NamedCommand[],
    report: Report,
  ): Promise<Model> {
    const { node, ctx } = visited;
    const { hooks, label, commandInstance } = node.model;
    const entries = await subcommandsOf(
      hooks.subcommands ? await hooks.subcommands(ctx) : [],
      nestedCommands,
      visited,
      report,
    );
    const children: Record<string, Model | null> = Object.create(null);
    const aliases = new Map<string, readonly string[]>();
    for (const [name, entry] of entries) {
      children[name] = null;
      if (!entry || this.#isTooDeep) continue;
      const child = await this.#inspect(entry.source ?? {}, {
        parent: node,
        name,
        nestedCommands: entry.nestedCommands,
      });
      children[name] = child;
      aliases.set(name, aliasesOf(child));
    }
    checkAliases(aliases, label, report);
    const fallbackSource = this.#isTooDeep ? undefined : await hooks.fallback?.(ctx);
    const fallback = isAbsent(fallbackSource)
      ? undefined
      : await this.#inspect(fallbackSource, { parent: node });
    const hasWork =
      hooks.run || hooks.discover || hooks.fallback || [...entries.values()].some(Boolean);
    if (
      !hasWork &&
      (node.catalog || !isHelpTopic(node.model)) &&
      !commandInstance.dependencies.has("run") &&
      !commandInstance.dependencies.has("subcommands")
    ) {
      report("nothing-to-run", `${label} has nothing to do; ${adviceFor(node.model)}`);
    }
    const substitutes = {
      subcommands: node.catalog && (() => children),
      discover: hooks.discover && (() => []),
      fallback: hooks.fallback && (() => fallback),
      suggest: undefined,
    };
    return new Model({ ...commandInstance, substitutes });
  }

  /** Returns a placeholder for a command that could not be read. It accepts any command line. */
  #placeholderModel(): Model {
    const model = readCommand(() => undefined);
    this.#incomplete.add(model.instance);
    return model;
  }
}

/** Removes `usage`. Only a grammar allows several list arguments, so those may be removed too. */
function withoutGrammar(commandInstance: CommandInstance): Model {
  return readDespiteMistakes(withoutMembers(commandInstance, ["usage"]), () => undefined).model;
}

function aliasesOf(model: Model): readonly string[] {
  try {
    return [...(model.describe("aliases") ?? []), ...(model.describe("hiddenAliases") ?? [])];
  } catch {
    // `checkSummary` reports this error.
    return [];
  }
}

function adviceFor(model: Model): string {
  const method = misnamedRun(model);
  return method ? `rename ${method}() to run()` : "give it a run() method, or subcommands()";
}
