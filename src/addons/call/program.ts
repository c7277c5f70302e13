import type { Context } from "../../api/context.js";
import { isString } from "../../kernel/fields/guards.js";
import { controlOf, routeOf } from "../../kernel/run/control.js";
import { hostOf } from "./host.js";
import { launchOf } from "./launch.js";
import { listCallables } from "./list.js";
import type { Program } from "./types.js";

const EXIT_CHECK_INTERVAL_MS = 50;

/**
 * Lets a running command, such as a server, list and call the other commands of its program. The
 * flags and arguments that its ancestors were given are fixed for every call.
 *
 * @example
 * async function callAll(ctx: Context) {
 *   for (const command of await programOf(ctx).commands()) {
 *     if (command.capability("nightly")) await command.call({ "dry-run": true });
 *   }
 * }
 */
export function programOf(ctx: Context): Program {
  const host = hostOf(ctx);
  const { model, path } = host.program;
  const version = model.describe("version");
  return {
    name: path[0] as string,
    version: isString(version) ? version : version?.version,
    description: model.describe("description"),
    commands: (onError) => listCallables(host, onError),
    launch: () => launchOf(routeOf(ctx), ctx),
    exitAfterCleanup() {
      const { cleanups, guard } = controlOf(ctx);
      const exitIfOver = (): void => guard?.endIfOver?.();
      // The oldest cleanup runs last. Its timer fires only if something else keeps the process alive.
      if (guard) cleanups.unshift(() => setInterval(exitIfOver, EXIT_CHECK_INTERVAL_MS).unref());
    },
  };
}
