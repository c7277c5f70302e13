import type { Context } from "../../index.js";
import { programOf } from "../call/index.js";

/** Prints the entry that most clients take in their configuration file. */
export async function printConfig(ctx: Context): Promise<void> {
  const program = programOf(ctx);
  const { command, args, secrets } = program.launch();
  for (const label of secrets) ctx.warn(`${label} is secret; put its value in place of <...>`);
  await ctx.print(JSON.stringify({ mcpServers: { [program.name]: { command, args } } }, null, 2));
}
