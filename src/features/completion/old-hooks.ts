import { basename } from "node:path";
import type { RunSettings } from "../../kernel/run/features.js";
import { enterRoot } from "../../kernel/run/routing.js";
import { splitUnfinishedLine } from "../../toolkit/text/split-line.js";
import { withProbe } from "../../toolkit/tree/probe.js";
import { completeWords } from "./engine.js";
import { type Answer, DIRECTIVE, flagPrefixOf } from "./offer.js";
import { type HookRequest, hookScript, readHookRequest } from "./omelette.js";
import { replyAndExit } from "./reply.js";
import { isProgramName } from "./scripts.js";

/** Answers a hook that omelette put in a shell, and says whether the words were such a call. */
export async function serveOldHook(
  root: unknown,
  argv: readonly string[],
  settings: RunSettings,
): Promise<boolean> {
  const [first = "", second] = argv;
  const wantsScript = first.startsWith("--completion");
  // `--completion install` is the built-in flag.
  const hasValue = second !== undefined && !second.startsWith("-");
  const isHookCall = wantsScript ? !hasValue : second === "--compgen";
  if (!isHookCall) return false;
  const program = await programUnlessDeclared(settings, root, first);
  if (!program) return false;

  const compute = async (): Promise<string> => {
    if (wantsScript) return hookScript(program, first === "--completion-fish");
    const words = wordsAtCursor(await readHookRequest(argv), program, first === "--compbash");
    const answer = await completeWords(root, words, settings);
    return linesFor(first, answer, words.at(-1) ?? "").join("\n");
  };
  await replyAndExit(compute, settings.options.stdout);
  return true;
}

/** The program's name, unless it cannot be completed or the root declares this flag for itself. */
async function programUnlessDeclared(
  settings: RunSettings,
  root: unknown,
  spelling: string,
): Promise<string | undefined> {
  const node = await withProbe(settings, async (probe) => {
    await enterRoot(probe, root).catch(() => undefined);
    return probe.route.chain[0];
  });
  const flag = node?.flags.find(spelling);
  const isFree = node?.name && isProgramName(node.name) && (!flag || flag.parameter.isBuiltIn);
  return isFree ? node.name : undefined;
}

/** The hooks send the whole line, which in zsh and fish may hold other commands too. */
function wordsAtCursor(
  { line, position }: HookRequest,
  program: string,
  isBash: boolean,
): string[] {
  const all = splitUnfinishedLine(line);
  const start = all.findLastIndex(
    (word, at) => basename(word) === program && (at === 0 || /[;|&]$/.test(all[at - 1] as string)),
  );
  const words = all.slice(Math.max(start, 0) + 1);
  // bash counts `=` and `:` as words of their own, so there the position says nothing.
  const isPositionUsable = position > 0 && !(isBash && /[=:]/.test(line));
  return isPositionUsable ? words.slice(0, position) : words;
}

function linesFor(shellFlag: string, { candidates, directive }: Answer, word: string): string[] {
  if (directive & DIRECTIVE.extensions) return [];
  const prefix = flagPrefixOf(word);
  if (shellFlag === "--compfish") {
    return candidates.map(({ value, description = "" }) =>
      `${prefix}${value}\t${description}`.trimEnd(),
    );
  }
  // These hooks split the reply at blanks, and the bash one puts it on the line unquoted.
  const values = candidates.map(({ value }) => value);
  return shellFlag === "--compbash"
    ? values.filter((value) => !/[\s!-$&-*;<>?[-^`{-}]/.test(value))
    : values.filter((value) => !/\s/.test(value)).map((value) => prefix + value);
}
