// Splitting can change the order in which modules run, since a chunk runs as a whole and after the
// chunks that it imports. Rolldown can prevent that by wrapping each module in a function, which
// slows every start. So a program is wrapped only if its order would change.

import type { OutputChunk, Plugin, PluginContext } from "rolldown";

/** A plugin that calls `onChange` unless the program's modules are sure to run in Node's order. */
export function watchingOrder(isPintails: (id: string) => boolean, onChange: () => void): Plugin {
  return {
    name: "pintail-order",
    generateBundle(_, files) {
      const chunks = Object.values(files).filter((file) => file.type === "chunk");
      if (!keepsOrder(this, chunks, isPintails)) onChange();
    },
  };
}

function keepsOrder(
  context: PluginContext,
  chunks: readonly OutputChunk[],
  isPintails: (id: string) => boolean,
): boolean {
  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  const chunkOf = new Map(chunks.flatMap((chunk) => chunk.moduleIds.map((id) => [id, chunk])));
  const importsOf = (id: string): readonly string[] =>
    isPintails(id) ? [] : (context.getModuleInfo(id)?.importedIds ?? []);
  const chunksOf = ({ imports }: OutputChunk): OutputChunk[] =>
    imports.flatMap((name) => byName.get(name) ?? []);
  const start = chunks.find(({ isEntry }) => isEntry) as OutputChunk;
  const first = inOrder(start.facadeModuleId as string, importsOf, new Set());
  const firstChunks = new Set(inOrder(start, chunksOf, new Set()));

  // The loop also visits the lazy imports that it finds.
  const roots = new Set([start.facadeModuleId as string]);
  const runs: [expected: string[], actual: string[]][] = [];
  const programs = new Set<string>();
  for (const root of roots) {
    const isFirst = runs.length === 0;
    const expected = isFirst ? first : inOrder(root, importsOf, new Set(first));
    const chunk = isFirst ? start : chunkOf.get(root);
    if (!chunk && expected.some((id) => chunkOf.has(id))) return false;
    const loaded = chunk ? inOrder(chunk, chunksOf, new Set(isFirst ? [] : firstChunks)) : [];
    runs.push([expected, loaded.flatMap(({ moduleIds }) => moduleIds)]);
    for (const id of expected.filter((one) => !isPintails(one))) {
      const info = context.getModuleInfo(id);
      // A CommonJS module runs where it is called for, which the order of a chunk does not show.
      if (info?.inputFormat === "cjs") return false;
      for (const lazy of info?.dynamicallyImportedIds ?? []) roots.add(lazy);
      if (chunkOf.has(id)) programs.add(id);
    }
  }
  const text = (ids: string[]): string => ids.filter((id) => programs.has(id)).join("\n");
  return runs.every(([expected, actual]) => text(expected) === text(actual));
}

/** Each item after those that it imports, without those in `seen`. */
function inOrder<T>(item: T, importsOf: (item: T) => readonly T[], seen: Set<T>): T[] {
  if (seen.has(item)) return [];
  seen.add(item);
  return [...importsOf(item).flatMap((one) => inOrder(one, importsOf, seen)), item];
}
