// Generates programs, changes to them, and lines for them. A program is plain data until it is built.
// The pools of names are small and overlap, so that shadows, prefixes and clusters are common.

import { arg, DeclarationError, flag } from "pintail";

const FLAGS = ["all", "allow", "ab", "force", "file", "tag", "num", "no-all", "x"];
const LETTERS = ["a", "b", "l", "f", "t", "1", "h"];
const COMMANDS = ["add", "ls", "list", "load", "rm", "help", "5"];
const ARGUMENTS = ["src", "dst", "mode", "ids"];
const CHOICES = ["red", "add", "list", "1", "5"];
const VARIABLES = ["ONE", "TWO"];
const WORD_TYPES = ["string", "string", "int", "number", "choice", "bigint", "duration"];
const RULES = ["exclusive", "together", "exactlyOne", "atLeastOne", "requires"];
const SYNTAX = ["abbreviations", "singleDashLong", "looseFlags"];
const NUMBERS = ["1", "5", "0", "9", "-1", "-15", "0x5"];
const VALUES = {
  string: ["red", "a,b", "-15", "version", "l", "li", ...COMMANDS],
  int: NUMBERS,
  bigint: NUMBERS,
  number: [...NUMBERS, "1.5"],
  duration: ["0", "1ms", "1s"],
  boolean: ["true", "no"],
  count: ["2"],
};

/** Makes random choices with one of fast-check's generators, which has the seed. */
export function chooser(random) {
  const below = (count) => random.nextInt(0, count - 1);
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (items) => items[below(Math.max(1, items.length))],
    times: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}

let lastId = 0;

function newParameter(c, name, types) {
  const type = c.pick(types);
  const choices = [...new Set([c.pick(CHOICES), c.pick(CHOICES)])];
  return { id: `p${++lastId}`, type, choices, options: { name } };
}

function newFlag(c) {
  const made = newParameter(c, c.pick(FLAGS), [
    ...WORD_TYPES,
    "boolean",
    "boolean",
    "boolean",
    "count",
  ]);
  if (c.chance(55)) made.options.short = c.pick(LETTERS);
  if (c.chance(50)) c.pick(FLAG_EDITS)(made, c);
  return made;
}

function newArgument(c) {
  const made = newParameter(c, c.pick(ARGUMENTS), WORD_TYPES);
  if (c.chance(55)) made.options.optional = true;
  if (c.chance(25)) made.options.list = true;
  return made;
}

function newCommand(c, depth) {
  const isGroup = depth < 2 && c.chance(depth === 0 ? 65 : 15);
  const command = {
    id: `c${++lastId}`,
    name: c.pick(COMMANDS),
    flags: c.times(3, () => newFlag(c)),
    arguments: c.times(isGroup ? Number(c.chance(40)) : 2, () => newArgument(c)),
    commands: isGroup ? [0, ...c.times(1, () => 0)].map(() => newCommand(c, depth + 1)) : [],
    rules: [],
    members: {},
    runs: !isGroup || c.chance(30),
  };
  if (isGroup && c.chance(30)) command.fallback = newCommand(c, 2);
  if (c.chance(25)) c.pick(COMMAND_EDITS)(command, c, 2);
  return command;
}

export function newProgram(c) {
  const options = Object.fromEntries(SYNTAX.map((name, at) => [name, c.chance(at ? 10 : 25)]));
  return { root: newCommand(c, 0), options };
}

/** An edit that removes an option which is there, and otherwise sets it. */
const toggle =
  (key, make = () => true) =>
  (one, c) => {
    const holder = one.options ?? one.members;
    if (key in holder && c.chance(70)) delete holder[key];
    else holder[key] = make(c, one);
  };

const sample = (c, { type, choices }) =>
  ({ string: c.pick(["red", "x"]), choice: choices[0], boolean: true, bigint: 5n })[type] ??
  c.pick([1, 5]);

const asList = (key, make) => (one, c) => {
  one.options.list = true;
  toggle(key, make)(one, c);
};

const VALUE_EDITS = [
  toggle("list"),
  toggle("min", (c) => c.pick([-1, 0, 1])),
  toggle("max", (c) => c.pick([1, 5])),
  toggle("default", sample),
  toggle("env", (c) => c.pick([[c.pick(VARIABLES)], VARIABLES, VARIABLES.toReversed()])),
  toggle("hidden"),
  asList("minItems", () => 2),
  asList("maxItems", (c) => c.pick([1, 2])),
  asList("separator", () => ","),
  (one, c) => (one.type = c.pick(WORD_TYPES)),
  (one, c) => (one.choices = [...new Set([...one.choices, c.pick(CHOICES)])]),
  (one) => one.choices.length > 1 && one.choices.pop(),
];

const FLAG_EDITS = [
  ...VALUE_EDITS,
  toggle("short", (c) => c.pick(LETTERS)),
  toggle("short", (c) => c.pick(LETTERS)),
  toggle("aliases", (c) => [c.pick(FLAGS)]),
  toggle("hiddenAliases", (c) => [c.pick(FLAGS)]),
  toggle("required"),
  toggle("local"),
  toggle("once"),
  toggle("negatable", (c) => c.chance(50)),
  toggle("implied", sample),
  (one, c) =>
    Object.assign(one.options, { implied: sample(c, one), nextWord: !one.options.nextWord }),
  asList("arity", (c) => c.pick([2, "many"])),
  (one, c) => (one.type = c.pick(["boolean", "count"])),
  (one, c) => (one.options.name = c.pick(FLAGS)),
  ({ options }, c) => Object.assign(options, { aliases: [options.name], name: c.pick(FLAGS) }),
];

const ARGUMENT_EDITS = [
  ...VALUE_EDITS,
  toggle("optional"),
  toggle("optional"),
  toggle("list"),
  (one, c) => (one.options.name = c.pick(ARGUMENTS)),
];

const insert = (items, item, c) => items.splice(c.below(items.length + 1), 0, item);
const remove = (items, c) => items.splice(c.below(Math.max(1, items.length)), 1)[0];
const editOne = (key, edits) => (command, c) =>
  command[key].length > 0 && c.pick(edits)(c.pick(command[key]), c);
const often = (count, edit) => Array.from({ length: count }, () => edit);

function moveFlag(from, to, c) {
  if (from?.flags.length > 0) to?.flags.push(remove(from.flags, c));
}

/** A subcommand gets a flag with the name or the letter of one of its parent's. */
function addShadow(one, c) {
  const [made, taken, key] = [newFlag(c), c.pick(one.flags), c.pick(["name", "short"])];
  if (taken?.options[key]) made.options[key] = taken.options[key];
  c.pick(childrenOf(one))?.flags.push(made);
}

/** A command gets a long flag that its letters spell. */
function addSpeltFlag(one, c) {
  const letter = c.pick(one.flags.filter(isSwitch))?.options.short;
  if (letter) one.flags.push(newParameter(c, letter.repeat(3), ["boolean"]));
}

const COMMAND_EDITS = [
  ...often(5, addShadow),
  ...often(2, addSpeltFlag),
  ...often(5, (one, c) => one.flags.push(newFlag(c))),
  ...often(12, editOne("flags", FLAG_EDITS)),
  ...often(5, editOne("arguments", ARGUMENT_EDITS)),
  ...often(3, (one, c) => insert(one.arguments, newArgument(c), c)),
  ...often(3, (one, c) => one.commands.push(newCommand(c, 2))),
  ...often(3, (one, c) => {
    const ids = [...new Set([0, 1].map(() => c.pick(one.flags)?.id))];
    if (ids.length > 1) one.rules.push({ rule: c.pick(RULES), ids });
  }),
  ...often(
    2,
    toggle("aliases", (c) => [c.pick(COMMANDS)]),
  ),
  toggle("hiddenAliases", (c) => [c.pick(COMMANDS)]),
  toggle("hidden"),
  toggle("version", () => "1.0"),
  toggle("passthrough", (c) => c.pick([true, "after-argument"])),
  toggle("unknownFlag", () => () => true),
  toggle("usage", () => "[OPTIONS]"),
  (one, c) => remove(one.flags, c),
  (one, c) => remove(one.arguments, c),
  (one, c) => remove(one.commands, c),
  (one, c) => remove(one.rules, c),
  editOne("rules", [(one, c) => Object.assign(one, { rule: c.pick(RULES) })]),
  (one) => one.arguments.reverse(),
  (one) => (one.rest = !one.rest),
  (one) => (one.runs = !one.runs),
  (one, c) => (one.fallback = one.fallback ? undefined : newCommand(c, 2)),
  (one, c) => (one.name = c.pick(COMMANDS)),
  (one, c) => ([one.members.aliases, one.name] = [[one.name], c.pick(COMMANDS)]),
  (one, c) => moveFlag(one, c.pick(childrenOf(one)), c),
  (one, c) => moveFlag(c.pick(childrenOf(one)), one, c),
  (one, c) => {
    const fallback = { ...one, members: {} };
    const empty = { flags: [], arguments: [], rules: [], rest: false, runs: false };
    if (childrenOf(one).length === 0)
      Object.assign(one, empty, { id: `c${++lastId}`, fallback, commands: [newCommand(c, 2)] });
  },
];

const childrenOf = ({ commands, fallback }) => (fallback ? [...commands, fallback] : commands);
export const allOf = (command) => [command, ...childrenOf(command).flatMap(allOf)];

function copyOf(value) {
  if (Array.isArray(value)) return value.map(copyOf);
  if (typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, copyOf(one)]));
}

/** The next release of a program, with one or two edits. */
export function edited(program, c) {
  const next = copyOf(program);
  for (let count = c.chance(25) ? 2 : 1; count > 0; count--) {
    if (c.chance(3)) next.options[c.pick(SYNTAX)] = c.chance(50);
    else c.pick(COMMAND_EDITS)(c.pick(allOf(next.root)), c);
  }
  return next;
}

/** Makes a real command. It throws, now or when it is read, if the edits have left a mistake. */
export function build(command) {
  const declare =
    (makers) =>
    ({ id, type, choices, options }) => [
      id,
      type === "choice" ? makers.choice(choices, options) : makers[type](options),
    ];
  const { flags, commands, fallback, rules } = command;
  // Nobody could tell which of two with one name has become which.
  for (const names of [
    commands.map(({ name }) => name),
    command.arguments.map(({ options }) => options.name),
  ]) {
    if (new Set(names).size < names.length) throw new DeclarationError("a name is used twice");
  }
  const built = {
    ...Object.fromEntries([...flags.map(declare(flag)), ...command.arguments.map(declare(arg))]),
    ...command.members,
    id: command.id,
    flagGroups: rules.map(({ rule, ids }) =>
      rule === "requires" ? { when: ids[0], requires: ids.slice(1) } : { [rule]: ids },
    ),
  };
  if (command.rest) built.rest = arg.rest();
  if (command.runs || childrenOf(command).length === 0) built.run = () => {};
  const below = Object.fromEntries(commands.map((one) => [one.name, build(one)]));
  if (commands.length > 0) built.subcommands = () => below;
  const other = fallback && build(fallback);
  if (other) built.fallback = () => other;
  return built;
}

const valueFor = ({ type, choices }, c) => c.pick(type === "choice" ? choices : VALUES[type]);
const isSwitch = ({ type }) => type === "boolean" || type === "count";

function flagWords(one, all, syntax, c) {
  const { name, short, aliases = [], hiddenAliases = [], arity, implied } = one.options;
  let long = c.pick([name, name, ...aliases, ...hiddenAliases]);
  if (c.chance(8)) return [`--no-${long}`];
  if (syntax.abbreviations && c.chance(50)) long = long.slice(0, 1 + c.below(long.length));
  const dashes =
    (long.length === 1 && c.chance(50)) || (syntax.singleDashLong && c.chance(50)) ? "-" : "--";
  const word = short && c.chance(40) ? `-${short}` : dashes + long;
  if (word === `-${short}` && isSwitch(one) && c.chance(50)) {
    return [word + c.times(2, () => c.pick(all.filter(isSwitch)).options.short ?? "").join("")];
  }
  if ((isSwitch(one) && c.chance(80)) || (implied !== undefined && c.chance(50))) return [word];
  const more = arity ? [valueFor(one, c)] : [];
  return isSwitch(one) || c.chance(50)
    ? [`${word}=${valueFor(one, c)}`, ...more]
    : [word, valueFor(one, c), ...more];
}

/** A line that the program may well accept, with the variables to run it with. */
export function newLine({ root, options }, c) {
  const chain = [root];
  while (childrenOf(chain.at(-1)).length > 0 && c.chance(85))
    chain.push(c.pick(childrenOf(chain.at(-1))));
  const all = chain.flatMap(({ flags }) => flags);
  const parts = chain.map((command, at) => {
    const { name, members } = command;
    let word = c.pick([name, ...(members.aliases ?? []), ...(members.hiddenAliases ?? [])]);
    if (options.abbreviations && c.chance(40)) word = word.slice(0, 1 + c.below(word.length));
    const values = command.arguments.flatMap((one) => {
      if (one.options.optional && c.chance(40)) return [];
      return [one, ...c.times(one.options.list ? 2 : 0, () => one)].map(() => [valueFor(one, c)]);
    });
    const isNamed = at > 0 && command !== chain[at - 1].fallback;
    return { name: isNamed ? [word] : [], groups: values };
  });
  for (const [depth, { flags }] of chain.entries()) {
    for (const one of flags) {
      const count = c.pick([
        Number(!!one.options.required),
        Number(!!one.options.required),
        1,
        1,
        c.pick([1, 2, 3]),
      ]);
      for (let left = count; left > 0; left--) {
        const { groups } = c.chance(60) ? parts[depth] : c.pick(parts);
        insert(groups, flagWords(one, all, options, c), c);
      }
    }
  }
  const { groups } = parts.at(-1);
  if (c.chance(10)) insert(groups, ["--"], c);
  if (c.chance(10)) insert(groups, [c.pick([`--${c.pick(FLAGS)}`, "red", "-h"])], c);
  const read = [...all, ...chain.flatMap((one) => one.arguments)].flatMap(
    (one) => one.options.env ?? [],
  );
  const variables = read.filter(() => c.chance(40));
  return {
    argv: parts.flatMap(({ name, groups }) => [...name, ...groups.flat()]),
    env: Object.fromEntries(variables.map((name) => [name, c.pick(["1", "5"])])),
  };
}
