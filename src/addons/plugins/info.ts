import { isObject, isString, isStringList } from "../../kernel/fields/guards.js";
import { withoutStylesOrControls } from "../../toolkit/text/characters.js";

const MAX_DESCRIPTION_LENGTH = 200;
const MAX_ALIASES = 10;

/** What a plugin says of itself. Its name is always its file's, which can be known without asking. */
export interface PluginInfo {
  readonly description?: string | undefined;
  readonly aliases?: readonly string[] | undefined;
  readonly complete?: boolean | undefined;
  /** An outline of what it printed before its answer. */
  readonly banner?: readonly string[] | undefined;
}

/**
 * Keeps the members that have the right type, and reduces the description to one short line without
 * control characters.
 */
export function sanitizeInfo(answer: unknown): PluginInfo | undefined {
  if (!isObject(answer) || Array.isArray(answer)) return undefined;
  const { description, aliases, complete, banner } = answer;
  const [line = ""] = isString(description) ? description.trim().split("\n", 1) : [];
  const names: unknown[] = Array.isArray(aliases) ? aliases : [];
  return {
    description: withoutStylesOrControls(line.slice(0, MAX_DESCRIPTION_LENGTH)).trim(),
    aliases: names
      .filter((name): name is string => isString(name) && /^\w[\w.:-]{0,40}$/.test(name))
      .slice(0, MAX_ALIASES),
    complete: complete === true,
    banner: isStringList(banner) ? banner : undefined,
  };
}
