import type { Context } from "../../api/context.js";
import { loaded } from "../../kernel/fields/load.js";
import { routeOf } from "../../kernel/run/control.js";
import { findings, winners } from "./plugins.js";

/** A ready-made command that shows each plugin file, and why any of them is not in use. */
export class PluginList {
  name = "plugins";
  description = "List the plugins, and where they come from";

  async run(ctx: Context): Promise<void> {
    const route = routeOf(ctx);
    const host = route.chain.findLast(({ model }) => model.hooks.discover);
    await host?.catalog?.list();
    const found = findings.get(route)?.get(host?.path.join(" ") ?? "") ?? [];
    if (found.length === 0) return ctx.info("No plugins were found.");

    const best = new Map(winners(found).map((plugin) => [plugin.name, plugin]));
    const rows: object[] = [];
    for (const plugin of found.toSorted(
      (a, b) => Number(a.name > b.name) - Number(a.name < b.name),
    )) {
      const { name, source, file, kind } = plugin;
      const winner = best.get(name);
      const rival = (await host?.catalog?.findUndiscovered(name))
        ? "a built-in command"
        : winner !== plugin && winner?.file;
      const status = rival && kind !== "not executable" ? `shadowed by ${rival}` : kind;
      rows.push({ name, source, path: file, status });
    }
    await (await loaded(import("../output/write.js"))).write(ctx, rows, "table");
  }
}
