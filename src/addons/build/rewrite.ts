// A bundled module is no longer a file. This rewrites the code that relies on its being one, into calls
// of runtime/locations.cjs, and finds the files beside it that it names.

import type { ESTree } from "rolldown/utils";
import { Evaluator, pathOf, type Value } from "./evaluate.js";
import { filesMatching } from "./import-patterns.js";
import { isBare, isInside } from "./packages.js";
import { childrenOf, dottedName, memberName, Names, type Node, unwrapped } from "./syntax.js";

const { existsSync } = process.getBuiltinModule("node:fs");
const { dirname } = process.getBuiltinModule("node:path");

/** Only a module that matches has anything to rewrite. */
export const NEEDS_REWRITING =
  /\bimport\s*(\.\s*meta|\()|__(dir|file)name|\brequire\s*(\.|\(\s*(?!("[^"]*"|'[^']*')\s*\)))|\bmodule\.(parent|filename|path|require)|\btypeof[\s(]+(require|module|exports)\b|\bmainModule|\bargv\b/;

/** In each chunk, this function gives the exports of runtime/locations.cjs. */
export const LOCATIONS = "__pintailLocations";

/** A module with this before a file's path exports a function that requires the file. */
export const REQUIRER = "\0pintail-require:";

/** The module to rewrite, and how its program is started. */
export interface Subject {
  readonly file: string;
  /** Node would run it as an ES module. */
  readonly isEsModule: boolean;
  /** Its place, as runtime/locations.cjs takes it. */
  readonly place: string;
  /** The place of the file that starts the program, if this module is to be the main one. */
  readonly launcher: string | undefined;
  /** Gives the file to bundle for a name, or nothing if the name is left for Node to find. */
  resolve(name: string, kind: "dynamic-import" | "require-call"): Promise<string | undefined>;
}

/** What the build cannot follow. */
export type Doubt = "location" | "import" | "require" | "script" | "cache";

export interface Rewriting {
  readonly edits: { readonly start: number; readonly end: number; readonly text: string }[];
  /** Declarations to put before the module's first statement. */
  readonly declarations: Set<string>;
  /** The files and folders that it names. */
  readonly files: Set<string>;
  /** Each with its first position in the code. */
  readonly doubts: Map<Doubt, number>;
}

/** The names of functions that start a file, or ask whether it was started. */
const ABOUT_STARTING =
  /^(spawn|fork|exec(File|Sync|a|$)|Worker$|realpath$|(ends|starts)With$|includes$)|^(is|es|was).*(Main|Entry|Direct|Invoked|Cli)/;

/** The variables that Node gives only to CommonJS. */
const COMMONJS_NAME = /^(require|module|exports|__dirname|__filename)$/;

const quote = JSON.stringify;

export async function rewrite(program: Node, code: string, subject: Subject): Promise<Rewriting> {
  const rewriter = new Rewriter(program, code, subject);
  rewriter.visit(program, false);
  for (const step of rewriter.resolving) await step();
  return rewriter;
}

class Rewriter implements Rewriting {
  readonly edits: Rewriting["edits"] = [];
  readonly declarations = new Set<string>();
  readonly files = new Set<string>();
  readonly doubts = new Map<Doubt, number>();
  /** The edits that have to wait for the bundler's resolver. */
  readonly resolving: (() => Promise<void>)[] = [];
  readonly #code: string;
  readonly #subject: Subject;
  readonly #names: Names;
  readonly #values: Evaluator;
  /** The nodes around the one that is being visited. */
  readonly #above: Node[] = [];
  readonly #exported = new Set<Node>();
  /** The names in `{ a }` and `export { a }`, where no expression can stand. */
  readonly #listedNames = new Set<Node>();

  constructor(program: Node, code: string, subject: Subject) {
    this.#code = code;
    this.#subject = subject;
    this.#names = new Names(program);
    this.#values = new Evaluator(subject.file, this.#names);
  }

  /** With `isFollowed`, the node is part of a value whose use has been or will be looked at. */
  visit(node: Node, isFollowed: boolean): void {
    if (this.#replaceMainTest(node) || this.#replaceFormatTest(node) || this.#replaceLoad(node))
      return;
    const value = this.#values.valueOf(node);
    if (value.isLocated && !isFollowed && this.#use(node, value)) return;
    const isKnown = value.isLocated || (isFollowed && node.type !== "CallExpression");
    if (this.#replaceLocation(node, isKnown)) return;
    if (node.type === "ExportNamedDeclaration" && node.declaration) {
      for (const one of childrenOf(node.declaration)) this.#exported.add(one);
    }
    if (node.type === "ExportSpecifier" || (node.type === "Property" && node.shorthand)) {
      for (const one of childrenOf(node)) this.#listedNames.add(one);
    }
    // A variable's value is looked at where the variable is used.
    const isVariable =
      node.type === "VariableDeclarator" &&
      node.id.type === "Identifier" &&
      !this.#exported.has(node) &&
      !!this.#names.valueOf(node.id.name) &&
      this.#values.valueOf(node.id).isLocated;
    this.#above.push(node);
    for (const child of childrenOf(node)) this.visit(child, isKnown || isVariable);
    this.#above.pop();
  }

  /** Whether the entry's own path, as it is used here, stands for the program and not for the file. */
  #meansLauncher(): boolean {
    const user = this.#above.findLast(({ type }) =>
      /^(Call|New|Binary)Expression$|Statement$/.test(type),
    );
    if (!this.#subject.launcher || !user) return false;
    if (user.type === "BinaryExpression") return user.operator.includes("=");
    return "callee" in user && ABOUT_STARTING.test(this.#names.functionName(user.callee) ?? "");
  }

  /** Notes the file that a value names, and says whether the node was replaced. */
  #use(node: Node, value: Value): boolean {
    const { file, launcher } = this.#subject;
    const named = pathOf(value);
    const path = value.isPartial ? dirname(`${named}_`) : named;
    if (value.kind !== "require" && !isInside(file, path)) {
      this.files.add(path);
      return false;
    }
    const isOwnFile = value.kind !== "require" && path === file;
    if (!isOwnFile || this.#listedNames.has(node) || !this.#meansLauncher()) {
      this.#doubt(value.kind === "require" ? "require" : "location", node);
      return false;
    }
    const meta = `${LOCATIONS}().meta(${quote(launcher)}, true)`;
    const text = value.text === path ? `${meta}.filename` : `${meta}.url`;
    return this.#replace(node, value.kind === "url" ? `new URL(${text})` : text);
  }

  #replaceLocation(node: Node, isKnown: boolean): boolean {
    const { place, launcher } = this.#subject;
    const meta = `${LOCATIONS}().meta(${quote(place)}, ${!!launcher})`;
    const name = this.#freeName(node);
    switch (name) {
      case "__dirname":
      case "__filename":
        this.declarations.add(`var ${name} = ${meta}.${name.slice(2)};`);
        return true;
      case "import.meta.main":
        return this.#replace(node, String(!!launcher));
      case "import.meta.resolve":
      case "require.resolve":
        if (!isKnown) this.#doubt("location", node);
        return this.#replace(
          node,
          `${name === "require.resolve" ? this.#require() : meta}.resolve`,
        );
      case "import.meta":
        if (this.#meansLauncher())
          return this.#replace(node, `${LOCATIONS}().meta(${quote(launcher)}, true)`);
        this.#doubt("location", node);
        return this.#replace(node, meta);
      case "module.filename":
      case "module.path":
        this.#doubt("location", node);
        return this.#replace(node, `${meta}.${name === "module.path" ? "dirname" : "filename"}`);
      case "module.require":
        this.#doubt("require", node);
        return this.#replace(node, this.#require());
      case "require.main":
        this.#doubt("script", node);
        return this.#replace(node, `${this.#require()}.main`);
      case "require.cache":
        this.#doubt("cache", node);
        return this.#replace(node, `${this.#require()}.cache`);
      case "require.extensions":
        return this.#replace(node, `${this.#require()}.extensions`);
      case "process.argv.1":
        this.#doubt("script", node);
        return true;
      default:
        if (!name || !/^import\.meta\.\w+$/.test(name)) return false;
        return this.#replace(node, name.replace("import.meta", meta));
    }
  }

  /** Replaces the usual ways of asking "am I the main module?" with the answer. */
  #replaceMainTest(node: Node): boolean {
    const isMain = !!this.#subject.launcher;
    if (this.#freeName(node) === "module.parent")
      return this.#replace(node, isMain ? "null" : "({})");
    if (node.type === "CallExpression") {
      const { text, isPartial } = this.#values.valueOf(node.arguments[0]);
      const isEndTest = dottedName(node.callee) === "process.argv.1.endsWith" && !isPartial;
      const { file } = this.#subject;
      const isOwn = [file, file.replace(/ts$/, "js")].some((one) => one.endsWith(text));
      return isMain && isEndTest && isOwn && this.#replace(node, "true");
    }
    if (node.type !== "BinaryExpression" || !/^[!=]==?$/.test(node.operator)) return false;
    const { left, right, operator } = node;
    if (!this.#asksIfMain(left, right) && !this.#asksIfMain(right, left)) return false;
    return this.#replace(node, String(isMain === operator.startsWith("=")));
  }

  #asksIfMain(own: Node, started: Node): boolean {
    if (this.#freeName(own) === "module") {
      return /^(require\.main|process\.mainModule)$/.test(dottedName(started) ?? "");
    }
    const value = this.#values.valueOf(own);
    if (!value.isLocated || value.isPartial || pathOf(value) !== this.#subject.file) return false;
    const source = (started.type === "Identifier" && this.#names.valueOf(started.name)) || started;
    return /\bargv(\[1\]|\.at\(1\))|\brequire\.main\b/.test(
      this.#code.slice(source.start, source.end),
    );
  }

  /** An ES module that asks for `typeof module` must not find the variable of the chunk around it. */
  #replaceFormatTest(node: Node): boolean {
    if (node.type !== "UnaryExpression" || node.operator !== "typeof") return false;
    const name = this.#freeName(unwrapped(node.argument)) ?? "";
    if (!this.#subject.isEsModule || !COMMONJS_NAME.test(name)) return false;
    return this.#replace(node, `typeof globalThis.${name}`);
  }

  #replaceLoad(node: Node): boolean {
    if (node.type === "ImportExpression") return this.#replaceImport(node);
    if (node.type !== "CallExpression" || !node.arguments[0]) return false;
    const [argument] = node.arguments;
    const isFree = this.#freeName(node.callee) === "require";
    const callee = this.#values.valueOf(node.callee);
    // The bundler follows a plain `require` itself.
    if (isFree ? argument.type === "Literal" : callee.kind !== "require") return false;
    const name = this.#values.valueOf(argument);
    const isFromHere = isFree || callee.text === this.#subject.file;
    if (name.isPartial || !isFromHere) {
      this.#doubt("require", node);
      if (isFree) this.#replace(node.callee, this.#require());
      else this.visit(node.callee, true);
      this.visit(argument, false);
      return true;
    }
    this.resolving.push(async () => {
      const file = await this.#subject.resolve(name.text, "require-call");
      if (!file) return void this.#replace(node, `${this.#require()}(${quote(name.text)})`);
      if (!this.#names.has("require")) return void this.#replace(node, `require(${quote(file)})`);
      const requirer = `__pintailRequire${node.start}`;
      this.declarations.add(`import ${requirer} from ${quote(REQUIRER + file)};`);
      this.#replace(node, `${requirer}()`);
    });
    return true;
  }

  #replaceImport(node: ESTree.ImportExpression): boolean {
    const { file, place } = this.#subject;
    const name = this.#values.valueOf(node.source);
    const leaveToNode = (bundled: Map<string, string>): void => {
      const loaders = [...bundled].map(
        ([key, one]) => `${quote(key)}: () => import(${quote(one)})`,
      );
      const text = `${LOCATIONS}().importer(${quote(place)}, {${loaders.join(", ")}})`;
      this.edits.push({ start: node.start, end: node.start + "import".length, text });
      for (const child of childrenOf(node)) this.visit(child, false);
    };
    if (name.isPartial) {
      const bundled = filesMatching(this.#values.partsOf(node.source), dirname(file));
      if (bundled.size === 0) this.#doubt("import", node);
      leaveToNode(bundled);
      return true;
    }
    const specifier = name.isLocated ? pathOf(name) : name.text;
    this.resolving.push(async () => {
      const isBuiltIn = process.getBuiltinModule("node:module").isBuiltin(specifier);
      const isLocal = !isBare(specifier) && !URL.canParse(specifier);
      const isFound = name.isLocated ? existsSync(specifier) : isBuiltIn || isLocal;
      if (!isFound && !(await this.#subject.resolve(specifier, "dynamic-import"))) {
        leaveToNode(new Map());
      } else if (node.source.type !== "Literal") this.#replace(node.source, quote(specifier));
    });
    return true;
  }

  /** The node's dotted name, unless the module declares its first part itself. */
  #freeName(node: Node): string | undefined {
    if (unwrapped(node) !== node) return undefined;
    if (node.type === "MemberExpression" && memberName(node) === undefined) return undefined;
    const name = dottedName(node);
    const first = name?.split(".")[0] ?? "";
    return first !== "process" && this.#names.has(first) ? undefined : name;
  }

  #require(): string {
    return `${LOCATIONS}().require(${quote(this.#subject.place)})`;
  }

  #replace({ start, end }: Node, text: string): true {
    this.edits.push({ start, end, text });
    return true;
  }

  #doubt(doubt: Doubt, { start }: Node): void {
    if (!this.doubts.has(doubt)) this.doubts.set(doubt, start);
  }
}
