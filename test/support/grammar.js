import { arg, flag } from "pintail";
import { commandWith, outcome } from "./commands.js";

/** Switches -a to -d, list flags -e and -f, and a list argument for each of X, Y, Z in the grammar. */
export function commandFor(usage, extra = () => ({})) {
  const fields = (names, declare) =>
    Object.fromEntries([...names].map((name) => [name, declare(name)]));
  const named = [..."xyz"].filter((name) => usage.includes(name.toUpperCase()));
  return commandWith(() => ({
    ...fields("abcd", (name) => flag.boolean({ env: name.toUpperCase() })),
    ...fields("ef", () => flag.string({ list: true })),
    ...fields(named, () => arg.string({ list: true })),
    ...extra(),
    usage,
  }));
}

/** The words of each argument that has any, or null for a line that does not fit. */
export async function sharesOf(Command, argv, options) {
  const { error, x, y, z } = await outcome(Command, argv, options);
  if (error === "usage-mismatch") return null;
  if (error) throw new Error(`refused as ${error}`);
  return Object.fromEntries(
    Object.entries({ X: x, Y: y, Z: z }).filter(([, words]) => words?.length),
  );
}
