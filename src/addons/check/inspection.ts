import { DeclarationError } from "../../api/errors.js";
import type { OptionMistake } from "../../features/errors/options.js";
import { isLazy } from "../../kernel/fields/lazy.js";
import { codeOfMistake } from "../../kernel/fields/mistakes.js";
import type { CommandInstance } from "../../kernel/model/command-instance.js";
import { Model } from "../../kernel/model/model.js";
import { loadInstance, readCommand } from "../../kernel/model/read.js";
import type { ChainNode, NodeOptions } from "../../kernel/route/chain-node.js";
import { isAbsent } from "../../kernel/route/entries.js";
import type { NamedCommand } from "../../kernel/route/entry.js";
import { rootName, UNNAMED } from "../../kernel/run/routing.js";
import { cycleAt, MAX_TREE_DEPTH, type VisitedCommand, visit } from "../../toolkit/tree/explore.js";
import type { Probe } from "../../toolkit/tree/probe.js";
import { messageOf } from "../../toolkit/wording/message.js";
import { checkCapabilities } from "./capabilities.js";
import { checkExamples } from "./examples.js";
import { checkFlagGroups } from "./flag-groups.js";
import { checkHolders, checkStaticDeclarations } from "./holders.js";
import { checkDefaults, checkInheritedNames, checkValidators } from "./parameters.js";
import type { Problem, Report } from "./problem.js";
import { readDespiteMistakes, without } from "./repair.js";
import { checkAliases, subcommandsOf } from "./subcommands.js";
import { checkSummary } from "./summary.js";

/** What other frameworks call `run`. */
const RUN_ELSEWHERE = ["execute", "exec", "action", "handler", "handle", "main"];

/**
 * One walk of a tree. Besides the problems it makes a copy of the tree without them, and without
 * the program's hooks, on which the examples are then tried.
 */
export class Inspection {
  readonly #probe: Probe;
  readonly #problems: Problem[] = [];
  readonly #sources = new Map<Problem, unknown>();
  readonly #doubtful = new WeakSet<object>();
  /** Where each command was first met, with its reporter. */
  readonly #met = new Map<object, readonly [ChainNode, Report]>();
  readonly #everyCommand: (readonly [Model, Report])[] = [];
  #isEndless = false;

  constructor(probe: Probe) {
    this.#probe = probe;
  }

  async of(source: unknown, mistakes: readonly OptionMistake[]): Promise<Problem[]> {
    const root = await this.#inspect(source, {});
    const path = this.#met.values().next().value?.[0].path ?? [UNNAMED];
    for (const { message } of mistakes) {
      this.#problems.push({ path, code: "invalid-declaration", message });
    }
    checkStaticDeclarations(this.#everyCommand);
    const trial = { root, options: { ...this.#probe.options, env: {} }, doubtful: this.#doubtful };
    for (const [node, report] of this.#met.values()) await checkExamples(node, trial, report);
    return this.#problems;
  }

  async #inspect(source: unknown, nodeOptions: NodeOptions): Promise<Model> {
    const { parent, name } = nodeOptions;
    // Shared by its problems, since a root's name is known only once it has been read.
    const path = parent
      ? [...parent.path, ...(name ? [name] : [])]
      : [this.#probe.options.name ?? UNNAMED];
    const report: Report = (code, message) => {
      // A command that is mounted twice has its mistakes once.
      const isKnown = (one: Problem): boolean =>
        one.message === message && this.#sources.get(one) === source;
      if (this.#problems.some(isKnown)) return;
      this.#problems.push({ path, code, message });
      this.#sources.set(this.#problems.at(-1) as Problem, source);
    };
    try {
      const model = this.#read(await loadInstance(source, name), report);
      if (!parent) path[0] = rootName(model, this.#probe);
      const cycle = parent && cycleAt(parent, name ?? "", model);
      if (cycle) {
        this.#isEndless ||= parent.depth >= MAX_TREE_DEPTH;
        // A fallback may well be a command further up.
        if (name !== undefined || this.#isEndless) report("cycle", cycle.message);
        return this.#unknown();
      }
      if (isLazy(source) && parent) checkSummary(model, report);
      const place = await this.#visit(
        model,
        { ...nodeOptions, name: parent ? name : path[0] },
        report,
      );
      await checkDefaults(place, report);
      await checkValidators(model, report);
      await checkHolders(model, report);
      checkInheritedNames(place.node, report);
      this.#everyCommand.push([model, report]);
      if (!this.#met.has(model.commandInstance.source))
        this.#met.set(model.commandInstance.source, [place.node, report]);
      return await this.#descend(place, nodeOptions.nestedCommands ?? [], report);
    } catch (error) {
      const reason = messageOf(error);
      if (error instanceof DeclarationError) report("invalid-declaration", reason);
      else report("load-failed", `it could not be read; mend this error: ${reason}`);
      return this.#unknown();
    }
  }

  #read(commandInstance: CommandInstance, report: Report): Model {
    const unreadable = checkCapabilities(commandInstance, report);
    const { model, isPartial } = readDespiteMistakes(without(commandInstance, unreadable), report);
    if (isPartial || unreadable.includes("subcommands")) this.#doubtful.add(model.instance);
    // These name fields, and one that is missing has been reported already.
    return isPartial ? withoutGrammar(without(model.commandInstance, ["flagGroups"])) : model;
  }

  async #visit(model: Model, nodeOptions: NodeOptions, report: Report): Promise<VisitedCommand> {
    try {
      const place = await visit(model, nodeOptions, this.#probe);
      if (checkFlagGroups(place.node, report)) return place;
      return await visit(
        new Model(without(model.commandInstance, ["flagGroups"])),
        nodeOptions,
        this.#probe,
      );
    } catch (error) {
      if (!(error instanceof DeclarationError) || error.field !== "usage") throw error;
      report(codeOfMistake(error) ?? "invalid-usage", error.message);
      this.#doubtful.add(model.instance);
      return this.#visit(withoutGrammar(model.commandInstance), nodeOptions, report);
    }
  }

  async #descend(
    place: VisitedCommand,
    nestedCommands: readonly NamedCommand[],
    report: Report,
  ): Promise<Model> {
    const { node, ctx } = place;
    const { hooks, label, commandInstance } = node.model;
    const entries = await subcommandsOf(
      hooks.subcommands ? await hooks.subcommands(ctx) : [],
      nestedCommands,
      place,
      report,
    );
    const children: Record<string, Model | null> = Object.create(null);
    const aliases = new Map<string, readonly string[]>();
    for (const [name, entry] of entries) {
      children[name] = null;
      if (!entry || this.#isEndless) continue;
      const child = await this.#inspect(entry.source ?? {}, {
        parent: node,
        name,
        nestedCommands: entry.nestedCommands,
      });
      children[name] = child;
      aliases.set(name, aliasesOf(child));
    }
    checkAliases(aliases, label, report);
    const other = this.#isEndless ? undefined : await hooks.fallback?.(ctx);
    const fallback = isAbsent(other) ? undefined : await this.#inspect(other, { parent: node });
    const hasWork =
      hooks.run || hooks.discover || hooks.fallback || [...entries.values()].some(Boolean);
    if (
      !hasWork &&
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

  /** Stands for a command that could not be read. It takes any line. */
  #unknown(): Model {
    const model = readCommand(() => undefined);
    this.#doubtful.add(model.instance);
    return model;
  }
}

/** Only a grammar allows several list arguments, so those may have to go with it. */
function withoutGrammar(commandInstance: CommandInstance): Model {
  return readDespiteMistakes(without(commandInstance, ["usage"]), () => undefined).model;
}

function aliasesOf(model: Model): readonly string[] {
  try {
    return model.describe("aliases") ?? [];
  } catch {
    // Reported with the summary.
    return [];
  }
}

function adviceFor({ instance }: Model): string {
  const method = RUN_ELSEWHERE.find((key) => key in instance);
  return method ? `rename ${method}() to run()` : "give it a run() method, or subcommands()";
}
