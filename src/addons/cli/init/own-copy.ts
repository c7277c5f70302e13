import { type TarEntry, tarball } from "./tarball.js";

const fs = process.getBuiltinModule("node:fs");
const { join } = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

/** npm packs these whether or not `files` lists them. */
const ALWAYS_PACKED = ["README.md", "LICENSE"];

/**
 * Packs the copy of Pintail that is running. A path to it would not do, since it may be in a
 * temporary folder of npx, and the project may be cloned to another machine.
 */
export function packOwnCopy(): { fileName: string; contents: Uint8Array } {
  // Once built, this file is directly in `dist`.
  const root = fileURLToPath(new URL("..", import.meta.url));
  // The scripts need the sources, and npm would ask the user to approve `prepare`.
  const { scripts: _, ...manifest } = JSON.parse(
    fs.readFileSync(join(root, "package.json"), "utf8"),
  );
  const programs: string[] = Object.values(manifest.bin);
  const entry = (path: string, contents: Uint8Array): TarEntry => ({
    path: `package/${path}`,
    mode: programs.includes(path) ? 0o755 : 0o644,
    contents,
  });
  const paths = [...new Set<string>([...ALWAYS_PACKED, ...manifest.files])]
    .filter((name) => fs.existsSync(join(root, name)))
    .flatMap((path) => filesAt(root, path))
    .sort();
  const contents = tarball([
    entry("package.json", Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)),
    ...paths.map((path) => entry(path, fs.readFileSync(join(root, path)))),
  ]);
  return { fileName: `pintail-${manifest.version}.tgz`, contents };
}

function filesAt(root: string, path: string): string[] {
  if (!fs.statSync(join(root, path)).isDirectory()) return [path];
  return fs.readdirSync(join(root, path)).flatMap((name) => filesAt(root, `${path}/${name}`));
}
