import type { Context } from "../../../api/context.js";
import { printable } from "../../../kernel/run/errors/printable.js";
import { shellQuoted } from "../../../toolkit/text/shell.js";
import { isShellWord, namesFor } from "./names.js";
import { type NewFile, writeNewFiles } from "./new-files.js";
import { packOwnCopy } from "./own-copy.js";
import { dependencyOn, registryVersionIn } from "./spec.js";
import { fillTemplate } from "./template.js";

const { relative } = process.getBuiltinModule("node:path");

/** What the user asked for. `folder` is absolute. */
interface Request {
  readonly folder: string;
  readonly packageName: string | undefined;
  readonly spec: string | undefined;
}

/** Writes a new project, and tells the user what to do next. */
export function createProject(ctx: Context, request: Request): void {
  const { folder } = request;
  const names = namesFor(folder, request.packageName);
  const pintail = choosePintail(request);
  writeNewFiles(folder, [...fillTemplate(names, pintail.spec), ...pintail.files]);

  if (isShellWord(names.program)) {
    ctx.warn(
      `shells have their own "${names.program}", which they will run in place of this program; ` +
        "to rename it, edit package.json and src/app.ts",
    );
  }
  if (request.spec !== undefined && registryVersionIn(request.spec)) {
    ctx.warn(
      'npm will take "pintail" from your registry, where it may be somebody else\'s package',
    );
  }
  const steps = [...stepsToEnter(folder), "npm install", "npm test", "npm start -- --help"];
  ctx.info(`Created ${names.package} in ${printable(folder)}`);
  ctx.info(["To try it, run:", ...steps.map(printable)].join("\n  "));
}

/** Gives the dependency for package.json, and any file that it refers to. */
function choosePintail({ folder, spec }: Request): { spec: string; files: NewFile[] } {
  if (spec !== undefined) return { spec: dependencyOn(spec, folder), files: [] };
  const { fileName, contents } = packOwnCopy();
  const path = `vendor/${fileName}`;
  return { spec: `file:${path}`, files: [{ path, contents }] };
}

function stepsToEnter(folder: string): string[] {
  // `cd` would take a leading dash for an option.
  const path = relative(".", folder).replace(/^-/, "./-");
  if (path === "") return [];
  return [`cd ${process.platform === "win32" ? `"${path}"` : shellQuoted(path)}`];
}
