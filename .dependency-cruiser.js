// The layers of `src`, as CONTRIBUTING.md draws them. Type imports and dynamic imports count too.

/** From the top down. A layer may import those after it. Folders in one row may not import each other. */
const LAYERS = [
  ["addons/"],
  ["index.ts"],
  ["entry/"],
  ["features/index.ts"],
  ["features/[^/]+/"],
  ["toolkit/binding/", "toolkit/tree/", "toolkit/wording/"],
  ["toolkit/system/"],
  ["toolkit/text/"],
  ["kernel/process/"],
  ["kernel/run/"],
  ["kernel/bind/"],
  ["kernel/route/"],
  ["kernel/model/", "kernel/values/"],
  ["kernel/fields/"],
  ["api/"],
];

const inSource = (paths) => `^src/(${paths.join("|")})`;
const forbid = (name, from, to) => ({ name, severity: "error", from, to });

const layerRules = LAYERS.flatMap((row, at) =>
  row.flatMap((layer) => {
    const forbidden = [...LAYERS.slice(0, at).flat(), ...row.filter((other) => other !== layer)];
    if (forbidden.length === 0) return [];
    return forbid("no-upward-import", { path: inSource([layer]) }, { path: inSource(forbidden) });
  }),
);

/** The add-on may import its own files and the entry points, as a package of somebody else's could. */
const publicApiOnly = (addon) =>
  forbid(
    `no-internals-in-${addon}`,
    { path: `^src/addons/${addon}/` },
    {
      path: "^src/",
      pathNot: inSource([`addons/${addon}/`, "index.ts$", "addons/[^/]+/index.ts$"]),
    },
  );

export default {
  forbidden: [
    ...layerRules,
    forbid("no-circle", {}, { circular: true }),
    forbid("no-unresolved-import", {}, { couldNotResolve: true, path: "^\\." }),
    forbid(
      "no-file-outside-a-layer",
      { path: "^src/", pathNot: inSource(LAYERS.flat()) },
      { path: "^src/" },
    ),
    forbid(
      "no-import-between-features",
      { path: "^src/features/([^/]+)/" },
      { path: "^src/features/[^/]+/", pathNot: "^src/features/$1/" },
    ),
    ...["mcp", "diff"].map(publicApiOnly),
    forbid("no-dynamic-import-in-the-kernel", { path: "^src/kernel/" }, { dynamic: true }),
    forbid(
      "no-whole-run-in-a-feature",
      { path: "^src/features/" },
      { path: "^src/kernel/run/run.ts" },
    ),
    forbid(
      "no-feature-in-a-plain-run",
      { path: "^src/(index.ts|entry/|features/index.ts)" },
      { path: "^src/(toolkit|features/[^/]+)/", dynamic: false },
    ),
  ],
  options: {
    // TypeScript 7 has no API for other tools to parse with.
    parser: "swc",
    tsPreCompilationDeps: true,
    doNotFollow: { path: "node_modules" },
  },
};
