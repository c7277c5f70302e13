import { nameOf } from "../../../kernel/route/catalog.js";
import { Router } from "../../../kernel/route/router.js";
import type { RunSettings } from "../../../kernel/run/features.js";
import { separatorAfter } from "../../../toolkit/text/titles.js";
import { withLine } from "../engine.js";
import { type Line, lineOf } from "./line.js";

/** Each line is a file, and a tree may contain itself. Any other line is stored when it is first asked. */
const MAX_COMMANDS = 500;
const MAX_DEPTH = 8;
const MAX_LINES = 4000;

/** What can follow one command's name. */
interface Command {
  readonly words: readonly string[];
  /** In a topic, the word that each of its commands starts with: `ps:`. */
  readonly topicStem: string | undefined;
  /** The starts of its commands' names that end in a mark: the `cache:` of `cache:clear`. */
  readonly stems: readonly string[];
  readonly switches: readonly string[];
  readonly valueFlags: readonly string[];
}

/** The lines that have a command's name, alone or with one flag after it. The commonest come first. */
export async function usualLines(root: unknown, settings: RunSettings): Promise<Line[]> {
  const commands = await listCommands(root, settings);
  const lines = [
    ...commands.flatMap(({ words, topicStem, stems }) => [
      [...words, ""],
      [...words, "-"],
      ...(topicStem ? [[...words.slice(0, -1), topicStem]] : []),
      ...stems.map((stem) => [...words, stem]),
    ]),
    ...commands.flatMap(({ words, valueFlags }) =>
      valueFlags.flatMap((flag) => [
        [...words, flag, ""],
        [...words, `${flag}=`],
      ]),
    ),
    ...commands.flatMap(({ words, switches }) =>
      switches.flatMap((flag) => [
        [...words, flag, ""],
        [...words, flag, "-"],
      ]),
    ),
  ];
  return lines.slice(0, MAX_LINES).flatMap((words) => lineOf(words) ?? []);
}

async function listCommands(root: unknown, settings: RunSettings): Promise<Command[]> {
  const commands: Command[] = [];
  const waiting: [words: string[], depth: number][] = [[[], 0]];
  for (const [words, depth] of waiting) {
    if (commands.length === MAX_COMMANDS) break;
    const read = await readCommand(root, words, settings).catch(() => undefined);
    if (!read) continue;
    const { children, ...command } = read;
    commands.push(command);
    for (const name of depth < MAX_DEPTH ? children : []) {
      const { topicStem } = command;
      waiting.push([topicStem ? words.with(-1, topicStem + name) : [...words, name], depth + 1]);
    }
  }
  return commands;
}

function readCommand(
  root: unknown,
  words: readonly string[],
  settings: RunSettings,
): Promise<Command & { children: string[] }> {
  return withLine(root, words, settings, async (probe) => {
    const router = new Router(probe);
    await router.read();
    const named = probe.route.leaf;
    const children: string[] = [];
    for (const target of router.expectedNext.command
      ? ((await named.catalog?.listUndiscovered()) ?? [])
      : []) {
      const isListed = typeof target !== "string" && !(await target.peek("hidden"));
      if (isListed) children.push(nameOf(target));
    }
    // A default command's flags can follow the same words.
    while (await router.enterFallback());
    const flags = [...probe.route.leaf.flags.spellings].filter(
      ([, { parameter }]) => !parameter.options.hidden && !parameter.type.handler,
    );
    const spellingsOf = (isSwitch: boolean): string[] =>
      flags
        .filter(([, { parameter }]) => !!parameter.type.isSwitch === isSwitch)
        .map(([one]) => one);
    const separator = separatorAfter(named);
    const topicStem = named.catalog && separator !== " " ? words.at(-1) + separator : undefined;
    return {
      words,
      topicStem,
      stems: [...new Set(children.flatMap((name) => lineOf([name])?.stem || []))],
      children,
      switches: spellingsOf(true),
      valueFlags: spellingsOf(false),
    };
  });
}
