import type { Bundle } from "./bundle.js";
import { isPintails } from "./own-files.js";
import type { Packages } from "./packages.js";
import type { Doubt } from "./rewrite.js";

type Risk = Doubt | "nonStrict";

const IN_PROGRAM: Record<Risk, string> = {
  nonStrict:
    'acts differently in strict mode, in which bundled code runs; make it work with "use strict"',
  location:
    "uses its own location in a way that the build cannot follow; --include any file that it reads from there",
  import: "imports a computed name, which is not bundled and has to be there when the program runs",
  require:
    "requires a computed name, which is not bundled and has to be there when the program runs",
  script: "asks which file was started, which will be the built program and not the entry",
  cache: "uses require.cache, which has no bundled module, so none can be loaded again",
};

const IN_PACKAGE: Record<Risk, string | undefined> = {
  nonStrict: "may act differently in strict mode, in which bundled code runs",
  location: "may read files from its own folder",
  import: "imports a computed name",
  require: "requires a computed name",
  script: undefined,
  cache: "uses require.cache",
};

/** Says where the built program may differ from its source. A package gets one warning at most. */
export function warningsOf(
  built: Bundle,
  packages: Packages,
  external: readonly string[],
): string[] {
  const warnings = new Map<unknown, string>();
  for (const module of built.modules.filter((file) => !isPintails(file, packages))) {
    const owner = packages.of(module);
    for (const { doubt, line } of risksIn(module, built)) {
      const place = `${packages.labelOf(module)}:${line}`;
      if (owner === packages.own) {
        warnings.set(`${place} ${doubt}`, `${place} ${IN_PROGRAM[doubt]}`);
      } else if (IN_PACKAGE[doubt] && !warnings.has(owner)) {
        const fix = `if the program fails there, build with --external ${owner.name}`;
        warnings.set(owner, `${place} ${IN_PACKAGE[doubt]}; ${fix}`);
      }
    }
  }
  const { missing, used } = built.externals;
  return [
    ...warnings.values(),
    ...[...missing]
      .filter(([, file]) => built.modules.includes(file))
      .map(([name, file]) => `${packages.labelOf(file)} may load ${name}, which is not installed`)
      .sort(),
    ...external
      .filter((name) => !used.has(name) && name !== "jiti")
      .map((name) => `--external ${name}: the program does not import it`),
    ...built.warnings,
  ];
}

function risksIn(module: string, built: Bundle): readonly { doubt: Risk; line: number }[] {
  const doubts = built.findings.get(module)?.doubts ?? [];
  const line = built.nonStrictLines.get(module);
  return line ? [{ doubt: "nonStrict", line }, ...doubts] : doubts;
}
