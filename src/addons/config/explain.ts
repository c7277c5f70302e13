import type { Context } from "../../api/context.js";
import type { Origin } from "../../kernel/model/origin.js";
import type { Parameter } from "../../kernel/model/parameter.js";
import type { ChainNode } from "../../kernel/route/chain-node.js";
import type { Route } from "../../kernel/route/route.js";
import { routeOf } from "../../kernel/run/control.js";
import { printable } from "../../kernel/run/errors/printable.js";
import { MASK, masked, secretsOf, withoutSecrets } from "../../kernel/run/errors/secrets.js";
import { measureFor, padding } from "../../toolkit/text/cells.js";
import { titleOf } from "../../toolkit/text/titles.js";
import { placeOf } from "../../toolkit/wording/origin.js";
import { isSecret } from "../../toolkit/wording/secrets.js";
import { showValue } from "../../toolkit/wording/values.js";

type Row = readonly [label: string, value: string, origin: string];

/** A longer value pushes only its own row's origin to the right. */
const MAX_COLUMN_WIDTH = 40;

export async function explain(ctx: Context): Promise<void> {
  const route = routeOf(ctx);
  const blocks = route.chain
    .map((node) => ({ node, rows: rowsOf(node, route) }))
    .filter(({ rows }) => rows.length > 0);
  const allRows = blocks.flatMap(({ rows }) => rows);
  const measure = await measureFor(allRows.flat());
  const widthOf = (column: 0 | 1): number =>
    Math.max(
      0,
      ...allRows.map((row) => measure(row[column])).filter((width) => width <= MAX_COLUMN_WIDTH),
    );
  const widths = [widthOf(0), widthOf(1), 0];
  const lineOf = (row: Row): string =>
    row.map((cell, at) => `  ${cell}${padding(cell, widths[at] as number, measure)}`).join("");
  const texts = blocks.map(({ node, rows }) => [printable(titleOf(node)), ...rows.map(lineOf)]);
  await ctx.print(
    texts.map((lines) => lines.join("\n")).join("\n\n") || "There are no parameters.",
  );
}

function rowsOf({ model, origins }: ChainNode, route: Route): Row[] {
  const secrets = secretsOf(route);
  return model.parameters
    .filter(({ type }) => !type.handler)
    .map((parameter): Row => {
      const text = textOf(model.read(parameter), parameter, route.leaf, secrets);
      const best = origins.get(parameter.field) as Origin;
      const origin = [best, ...(best.merged ?? [])]
        .map((one) => originOf(one, parameter))
        .join(" + ");
      return [printable(parameter.label), printable(text), withoutSecrets(origin, secrets)];
    });
}

function textOf(
  value: unknown,
  parameter: Parameter,
  leaf: ChainNode,
  secrets: readonly string[],
): string {
  if (value === undefined) return "(not set)";
  if (Array.isArray(value) && value.length === 0) return "(empty)";
  if (isSecret(parameter, leaf)) return MASK;
  const { inspect } = process.getBuiltinModule("node:util");
  const text = showValue(value, parameter) || inspect(value, { breakLength: Infinity });
  // Another value may be built from a secret.
  return masked(text, secrets);
}

function originOf(origin: Origin, { role }: Parameter): string {
  if (origin.source === "argv") return role === "flag" ? "flag" : "argument";
  const place = placeOf(origin);
  return place ? `${origin.source}: ${printable(place)}` : origin.source;
}
