import type { Context, InstanceOf } from "../model/context.js";
import { DeclarationError, type Source } from "../model/errors.js";
import { isFunction } from "../model/guards.js";
import type { Link } from "../parse/link.js";
import { writeLine } from "./output.js";
import type { Run } from "./run.js";

/** Getters throughout, since the chain grows while routing and the process's streams cost time. */
export function createContext(run: Run): Context {
  const { options, route } = run;
  let signal: AbortSignal | undefined;
  let cwd: string | undefined;
  const ctx: Context = {
    get argv() {
      return run.argv;
    },
    env: options.env ?? process.env,
    get cwd() {
      cwd ??= process.getBuiltinModule("node:path").resolve(options.cwd ?? ".");
      return cwd;
    },
    get stdin() {
      return options.stdin ?? process.stdin;
    },
    get stdout() {
      return options.stdout ?? process.stdout;
    },
    get stderr() {
      return options.stderr ?? process.stderr;
    },
    get signal() {
      run.guard?.catchSignals();
      signal ??= (!run.guard && options.signal) || run.interruption.signal;
      return signal;
    },
    get path() {
      return route.leaf.path;
    },
    get chain() {
      return route.chain.map(({ model }) => model.instance);
    },
    get leaf() {
      return route.leaf.model.instance;
    },
    get occurrences() {
      return route.occurrences;
    },
    get unknown() {
      return route.unknownWords;
    },
    parent<T extends object>(command: T) {
      const [leaf, ...ancestors] = route.chain.toReversed() as [Link, ...Link[]];
      return findLink([...ancestors, leaf], command, "parent").model.instance as InstanceOf<T>;
    },
    source: (command, field) =>
      sourceOf(findLink(route.chain.toReversed(), command, "source"), field),
    print: (...values) => writeLine(ctx.stdout, values),
    info: (...values) => void writeLine(ctx.stderr, values),
    warn: (...values) => ctx.info("warning:", ...values),
    error: (...values) => ctx.info("error:", ...values),
    task: async (label, work) => (await run.board()).run(label, work),
    async showHelp() {
      const { helpText } = await import("../help/help.js");
      const text = await helpText(route.leaf, run, ctx.stdout);
      if (text) await ctx.print(text);
    },
    provide: (token, value) => run.dependencies.provide(token, value),
    resolve: (token) => run.dependencies.resolve(token),
    defer(cleanup) {
      if (!isFunction(cleanup)) throw new DeclarationError("ctx.defer() needs a function to call");
      run.defer(cleanup);
    },
  };
  return ctx;
}

export function findLink(links: readonly Link[], command: object, method: string): Link {
  const found = links.find(
    ({ model: { instance, specimen } }) =>
      instance === command ||
      specimen.source === command ||
      (isFunction(command) && command.prototype && instance instanceof command),
  );
  if (found) return found;
  const wanted = (isFunction(command) && command.name) || "that command";
  const chain = links.toSorted((a, b) => a.depth - b.depth).map(({ model }) => model.label);
  throw new DeclarationError(
    `ctx.${method}(): ${wanted} is not on the chain (${chain.join(", ")})`,
  );
}

function sourceOf({ origins, model }: Link, field: string): Source {
  const source = origins.get(field)?.source;
  if (source) return source;
  const problem = model.parameters.some((parameter) => parameter.field === field)
    ? "ctx.source() was asked before the field was bound; ask from defaults() on"
    : "ctx.source() needs the name of a field that declares a flag, an argument or a setting";
  throw new DeclarationError(problem, { command: model.label, field });
}
