import type { Context, Output } from "../model/context.js";
import { DeclarationError } from "../model/errors.js";
import { isString, kindOf } from "../model/guards.js";
import type { Link } from "../parse/link.js";
import { layOut } from "./layout.js";
import { pageOf } from "./page.js";

const PIPED_WIDTH = 80;
const WIDEST = 120;

/** A command's help, without the last line break, as wide as the stream that it is for. */
export async function helpText(link: Link, ctx: Context, stream: Output): Promise<string> {
  const width = Math.min((stream.isTTY && stream.columns) || PIPED_WIDTH, WIDEST);
  const generated = layOut(await pageOf(link), width);
  const { hooks, label } = link.model;
  const text: unknown = hooks.help ? await hooks.help(ctx, generated) : generated;
  if (isString(text)) return text.replace(/\n$/, "");
  const problem = `it gave ${kindOf(text)}; return the text to show`;
  throw new DeclarationError(problem, { command: label, field: "help" });
}
