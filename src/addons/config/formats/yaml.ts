import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  LineCounter,
  type ParsedNode,
  Parser,
  type YAMLMap,
} from "yaml";
import { Fault } from "../../../features/config/fault.js";
import { isList, isTable, MAX_DEPTH, type Tree, tooDeep } from "../../../features/config/tree.js";

const MAX_ALIASED_VALUES = 100_000;
const PLAIN_TAG = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|timestamp|map|seq))$/;
const NULL = /^(|~|null|Null|NULL)$/;

export function parse(text: string): Tree {
  const lines = new LineCounter();
  const lineOf = (offset: number): number => lines.linePos(offset).line;
  // The library's own check of keys takes time by the square of their number.
  const composer = new Composer({ schema: "failsafe", uniqueKeys: false });
  const documents = [...composer.compose(tokensOf(text, lines))];
  const error = documents.flatMap(({ errors }) => errors)[0];
  // What follows a colon in the library's messages is the file's text.
  if (error) throw new Fault(error.message.split(": ")[0] as string, lineOf(error.pos[0]));
  const trees = documents.map(({ contents }) => new Reader(lineOf).read(contents, 1));
  const [first, second] = documents.filter((_, index) => trees[index] !== null);
  if (second) throw new Fault("it holds more than one document", lineOf(second.range[0]));
  return first ? (trees[documents.indexOf(first)] as Tree) : null;
}

/** Stops at once where the nesting is too deep, before anything recurses into it. */
function* tokensOf(text: string, lines: LineCounter): Generator<CST.Token> {
  const parser = new Parser(lines.addNewLine);
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep(lines.lineStarts.length);
  }
  yield* parser.end();
}

interface Anchored {
  readonly tree: Tree;
  /** How many values it stands for, and how deep they go. */
  readonly size: number;
  readonly height: number;
}

/** Turns nodes into a tree. An alias shares its anchor's, but counts as if it were a copy. */
class Reader {
  readonly #lineOf: (offset: number) => number;
  readonly #anchors = new Map<string, Anchored>();
  #values = 0;
  #aliased = 0;
  #deepest = 0;

  constructor(lineOf: (offset: number) => number) {
    this.#lineOf = lineOf;
  }

  read(node: ParsedNode | null, depth: number): Tree {
    if (!node) return null;
    if (isAlias(node)) return this.#follow(node, node.source, depth);
    if (node.tag && !PLAIN_TAG.test(node.tag)) {
      throw this.#fault("tags are not supported; quote a value that starts with !", node);
    }
    const [before, deepest] = [this.#values++, this.#deepest];
    this.#deepest = isScalar(node) ? depth - 1 : depth;
    if (this.#deepest > MAX_DEPTH) throw tooDeep(this.#lineOf(node.range[0]));
    const tree = this.#build(node, depth);
    const anchored = { tree, size: this.#values - before, height: this.#deepest - depth + 1 };
    if (node.anchor) this.#anchors.set(node.anchor, anchored);
    this.#deepest = Math.max(deepest, this.#deepest);
    return tree;
  }

  #build(node: ParsedNode, depth: number): Tree {
    if (isMap(node)) return this.#table(node, depth);
    if ("items" in node) return node.items.map((item) => this.read(item as ParsedNode, depth + 1));
    const isText = !isScalar(node) || node.type !== "PLAIN" || node.tag?.endsWith(":str");
    return !isText && NULL.test(node.source) ? null : node.source;
  }

  #table({ items }: YAMLMap.Parsed, depth: number): Tree {
    const table = new Map<string, Tree>();
    const merged: Tree[] = [];
    for (const { key, value } of items) {
      const name = isScalar(key) ? key.source : this.read(key, depth + 1);
      if (typeof name !== "string") throw this.#fault("a key must be text", key);
      if (table.has(name)) throw this.#fault("this key is given twice", key);
      const tree = this.read(value, depth + 1);
      if (name !== "<<" || !isScalar(key) || key.type !== "PLAIN") table.set(name, tree);
      else if ((isList(tree) ? tree : [tree]).every(isTable)) merged.push(tree);
      else throw this.#fault("<< needs keys and values to merge", key);
    }
    for (const other of merged.flatMap((tree) => (isList(tree) ? tree : [tree])).filter(isTable)) {
      for (const [name, tree] of other) if (!table.has(name)) table.set(name, tree);
    }
    return table;
  }

  #follow(node: ParsedNode, name: string, depth: number): Tree {
    const anchored = this.#anchors.get(name);
    if (!anchored) {
      throw this.#fault(
        "an alias needs a whole anchor before it; quote a value that starts with *",
        node,
      );
    }
    this.#values += anchored.size;
    this.#aliased += anchored.size;
    this.#deepest = Math.max(this.#deepest, depth - 1 + anchored.height);
    if (this.#deepest > MAX_DEPTH) throw tooDeep(this.#lineOf(node.range[0]));
    if (this.#aliased <= MAX_ALIASED_VALUES) return anchored.tree;
    throw this.#fault(`its aliases stand for more than ${MAX_ALIASED_VALUES} values`, node);
  }

  #fault(reason: string, { range }: ParsedNode): Fault {
    return new Fault(reason, this.#lineOf(range[0]));
  }
}
