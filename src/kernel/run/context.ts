import type { Context, InstanceOf } from "../../api/context.js";
import { DeclarationError, type Source } from "../../api/errors.js";
import { isFunction } from "../fields/guards.js";
import type { ChainNode } from "../route/chain-node.js";
import { styledFor } from "./color.js";
import { RUN } from "./control.js";
import type { Dependencies } from "./dependencies.js";
import type { RunFeatures, TaskRunner, TreeScope } from "./features.js";
import { show, writeLine } from "./output.js";

/** What a context needs of its run. */
export interface ContextSource extends TreeScope {
  readonly argv: readonly string[];
  readonly cwd: string;
  readonly env: Context["env"];
  readonly dependencies: Pick<Dependencies, "provide" | "resolve">;
  readonly features: Pick<RunFeatures, "help">;
  readonly isOver: boolean;
  shareSignal(): AbortSignal;
  taskRunner(): Promise<TaskRunner>;
  defer(cleanup: () => unknown): void;
  abort(reason: unknown): void;
}

// These are getters, since the chain grows while routing and the process's streams take time to open.
const getters = {
  get argv(): Context["argv"] {
    return this[RUN].argv;
  },
  get env(): Context["env"] {
    return this[RUN].env;
  },
  get cwd(): string {
    return this[RUN].cwd;
  },
  get stdin(): Context["stdin"] {
    return this[RUN].options.stdin ?? process.stdin;
  },
  get stdout(): Context["stdout"] {
    return this[RUN].options.stdout ?? process.stdout;
  },
  get stderr(): Context["stderr"] {
    return this[RUN].options.stderr ?? process.stderr;
  },
  get signal(): AbortSignal {
    return this[RUN].shareSignal();
  },
  get path(): Context["path"] {
    return this[RUN].route.leaf.path;
  },
  get chain(): Context["chain"] {
    return this[RUN].route.chain.map(({ model }) => model.instance);
  },
  get leaf(): object {
    return this[RUN].route.leaf.model.instance;
  },
  get occurrences(): Context["occurrences"] {
    return this[RUN].route.occurrences;
  },
  get unknown(): Context["unknown"] {
    return this[RUN].route.unknownWords;
  },
} satisfies Partial<Context> & ThisType<{ [RUN]: ContextSource }>;

// Every context shares these, which is several times quicker than making them anew.
const GETTERS = Object.getOwnPropertyDescriptors(getters);

type Functions = Omit<Context, keyof typeof getters>;

export function createContext(run: ContextSource): Context {
  const { route } = run;
  // These are closures, so that they can be destructured.
  const functions: Functions = {
    parent: <T extends object>(command: T) => parentOf(route.chain, command) as InstanceOf<T>,
    source: (command, field) =>
      sourceOf(findNode(route.chain.toReversed(), command, "source"), field),
    print: (...values) => writeLine(ctx.stdout, values),
    info: (...values) => void writeLine(ctx.stderr, values),
    warn: (...values) => ctx.info("warning:", ...safeTexts(ctx, values)),
    error: (...values) => ctx.info("error:", ...safeTexts(ctx, values)),
    task: async (label, work) => (await run.taskRunner()).run(label, work),
    showHelp: () => showHelp(run),
    provide: (token, value) => run.dependencies.provide(token, value),
    resolve: (token) => run.dependencies.resolve(token),
    defer(cleanup) {
      run.defer(cleanup);
      // Calling it now could close what the program has only just opened.
      if (run.isOver)
        ctx.warn("ctx.defer() came after the run had ended, so its cleanup never runs");
    },
    abort: (reason) => run.abort(reason),
  };
  const ctx = Object.defineProperties(functions, GETTERS) as Context;
  Object.defineProperty(ctx, RUN, { value: run });
  return ctx;
}

function safeTexts(ctx: Context, values: readonly unknown[]): string[] {
  return values.map((value) => styledFor(ctx, show(value)));
}

async function showHelp(run: ContextSource): Promise<void> {
  const { ctx, route } = run;
  const text = await (await run.features.help()).helpText(route.leaf, run, ctx.stdout);
  if (text) await ctx.print(text);
}

/** Where an ancestor and the leaf both fit, this gives the ancestor. */
export function parentOf(chain: readonly ChainNode[], command: object): object {
  const nearestFirst = [...chain.slice(0, -1).reverse(), ...chain.slice(-1)];
  return findNode(nearestFirst, command, "parent").model.instance;
}

function findNode(nodes: readonly ChainNode[], command: object, method: string): ChainNode {
  const found = nodes.find(
    ({ model: { instance, commandInstance } }) =>
      instance === command ||
      commandInstance.source === command ||
      (isFunction(command) && command.prototype && instance instanceof command),
  );
  if (found) return found;
  const wanted = (isFunction(command) && command.name) || "that command";
  const chain = nodes.toSorted((a, b) => a.depth - b.depth).map(({ model }) => model.label);
  throw new DeclarationError(
    `ctx.${method}(): ${wanted} is not on the chain (${chain.join(", ")})`,
  );
}

function sourceOf({ origins, model }: ChainNode, field: string): Source {
  const source = origins.get(field)?.source;
  if (source) return source;
  const problem = model.parameters.some((parameter) => parameter.field === field)
    ? "ctx.source() was asked before the field was bound; ask from defaults() on"
    : "ctx.source() needs the name of a field that declares a flag, an argument or a setting";
  throw new DeclarationError(problem, { command: model.label, field });
}
