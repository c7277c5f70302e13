import type { VersionInfo } from "../model/capabilities.js";
import { isString } from "../model/guards.js";
import type { Link } from "../parse/link.js";
import { printableLines } from "../text/printable.js";

export function versionText({ model, path }: Link): string {
  const declared = model.describe("version") ?? "(version unknown)";
  const { version, commit, date, copyright, license } = isString(declared)
    ? ({ version: declared } as VersionInfo)
    : declared;
  const build = [commit, date].filter(Boolean).join(" ");
  const first = `${path.join(" ")} ${version}${build && ` (${build})`}`;
  return printableLines(
    [first, copyright, license && `License: ${license}`].filter(Boolean).join("\n"),
  );
}
