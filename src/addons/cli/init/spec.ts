import { UsageError } from "../../../api/errors.js";
import { quoted } from "../../../toolkit/text/quote.js";

const fs = process.getBuiltinModule("node:fs");
const { homedir } = process.getBuiltinModule("node:os");
const { isAbsolute, join, relative, resolve, sep } = process.getBuiltinModule("node:path");
const { fileURLToPath } = process.getBuiltinModule("node:url");

const URL_SPEC = /^(https?|git|git\+(https?|ssh|file)):\/\/\S/;
const HOSTED_REPOSITORY = /^(github|gitlab|bitbucket):[^\s/]+\/\S+$/;
/** Git's short form, as in `git@example.com:team/pintail.git`. */
const SSH_ADDRESS = /^git@[\w.-]+:\S+$/;
/** A copy that somebody published under a name of their own, as in `npm:@acme/pintail@1`. */
const OTHER_PACKAGE = /^npm:(?!pintail(@|$))(@[\w.-]+\/)?\w[\w.-]*(@.+)?$/;

/** A version, a range or a usual tag, perhaps after the package's name. */
const ON_REGISTRY = /^(?:(?:npm:)?pintail@)?(latest|next|\*|[\^~<>=v]*\d[\w\s.*+^~<>=|-]*)$/;

/** The version that `--pintail` asks the registry for, if it does that. */
export function registryVersionIn(spec: string): string | undefined {
  return fs.existsSync(spec) || /\.(tgz|tar|gz)$/.test(spec)
    ? undefined
    : ON_REGISTRY.exec(spec)?.[1];
}

/**
 * Turns the value of `--pintail` into a dependency for the package.json in `project`. npm looks up
 * any plain word on the registry, and takes a mistyped `a/b` for a repository on GitHub. So whatever
 * is not clearly remote or a version has to be a path that exists.
 */
export function dependencyOn(spec: string, project: string): string {
  if ([URL_SPEC, HOSTED_REPOSITORY, OTHER_PACKAGE].some((form) => form.test(spec))) return spec;
  const version = registryVersionIn(spec);
  if (version) return version;
  if (SSH_ADDRESS.test(spec)) return `git+ssh://${spec}`;

  const path = pathIn(spec);
  const problem = problemWith(path);
  if (problem)
    throw new UsageError(`--pintail: ${quoted(spec)} ${problem}`, { code: "invalid-value" });
  // A copy inside the project moves with it, and one outside does not.
  const fromProject = relative(project, path);
  const isInside = !isAbsolute(fromProject) && fromProject.split(sep)[0] !== "..";
  return `file:${(isInside ? fromProject : path).replaceAll(sep, "/")}`;
}

/** A relative path starts at the working directory, like any other that the user types. */
function pathIn(spec: string): string {
  if (spec.startsWith("file:///")) return fileURLToPath(spec);
  const path = spec.replace(/^file:/, "");
  if (path === "") return "";
  return path.startsWith("~/") ? join(homedir(), path.slice(2)) : resolve(path);
}

function problemWith(path: string): string | undefined {
  if (!fs.existsSync(path)) {
    return "is not a git URL, a tarball's URL, a version or a path that exists";
  }
  if (fs.statSync(path).isDirectory()) {
    return packageNameIn(path) === "pintail" ? undefined : "is a folder that does not hold Pintail";
  }
  return /\.(tgz|tar|tar\.gz)$/.test(path) ? undefined : "is not a .tgz, .tar.gz or .tar file";
}

function packageNameIn(folder: string): unknown {
  try {
    return JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8")).name;
  } catch {
    return undefined;
  }
}
