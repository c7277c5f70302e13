import type { Plugin, PluginContext } from "rolldown";
import type { Bundler } from "./bundler.js";
import { isEsModule, type Packages } from "./packages.js";
import { type Doubt, NEEDS_REWRITING, REQUIRER, rewrite, type Subject } from "./rewrite.js";
import { lineAt, type Node } from "./syntax.js";

const { isAbsolute } = process.getBuiltinModule("node:path");

/** What rewriting found in one module. */
export interface Findings {
  /** The files and folders that it names. */
  readonly files: ReadonlySet<string>;
  readonly doubts: readonly { readonly doubt: Doubt; readonly line: number }[];
}

export interface RewritingOptions {
  readonly bundler: Bundler;
  readonly packages: Packages;
  /** Says where a module is to believe that it is. */
  locate(file: string): Pick<Subject, "place" | "launcher">;
  onFindings?(file: string, findings: Findings): void;
}

const CODE_FILE = /\.[cm]?[jt]sx?$/;

/** A plugin that rewrites each module, as rewrite.ts describes. */
export function rewriting({ bundler, packages, locate, onFindings }: RewritingOptions): Plugin {
  return {
    name: "pintail-rewriting",
    resolveId: { filter: { id: new RegExp(`^${REQUIRER}`) }, handler: (id) => id },
    load: {
      filter: { id: new RegExp(`^${REQUIRER}`) },
      handler: (id) => ({
        code: `export default () => require(${JSON.stringify(id.slice(REQUIRER.length))});`,
        moduleType: "js",
      }),
    },
    async transform(code, file) {
      if (!isAbsolute(file) || !CODE_FILE.test(file)) return null;
      // Node runs every import, whatever `sideEffects` says in the program's own package.json.
      const kept = packages.of(file) === packages.own ? { moduleSideEffects: true } : null;
      const program = NEEDS_REWRITING.test(code) && parseModule(this, code, file);
      if (!program) return kept;
      const resolve: Subject["resolve"] = async (name, kind) => {
        const found = await this.resolve(name, file, { kind });
        return found && !found.external ? found.id : undefined;
      };
      const subject = { file, isEsModule: isEsModule(file), resolve, ...locate(file) };
      const { edits, declarations, files, doubts } = await rewrite(program, code, subject);
      onFindings?.(file, {
        files,
        doubts: [...doubts].map(([doubt, at]) => ({ doubt, line: lineAt(code, at) })),
      });
      if (edits.length + declarations.size === 0) return kept;
      const edited = new bundler.RolldownMagicString(code);
      for (const { start, end, text } of edits) edited.overwrite(start, end, text);
      const first = program.body.find((statement) => !("directive" in statement));
      edited.appendLeft(first?.start ?? code.length, [...declarations].join(" "));
      const map = edited.generateMap({ hires: "boundary", source: file }).toString();
      return { ...kept, code: edited.toString(), map };
    },
  };
}

/** Gives nothing for a module with a syntax error, which the bundler describes better. */
export function parseModule(
  context: PluginContext,
  code: string,
  file: string,
): Extract<Node, { type: "Program" }> | undefined {
  const lang = (/[jt]sx?$/.exec(file)?.[0] ?? "js") as "js";
  for (const sourceType of ["module", "commonjs"] as const) {
    try {
      return context.parse(code, { lang, sourceType });
    } catch {
      // CommonJS allows what a module does not, such as `return` at the top.
    }
  }
  return undefined;
}
