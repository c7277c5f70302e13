import type { Command } from "../../api/command.js";
import type { CompletionRequest, Completions } from "../../api/completions.js";
import type { Context } from "../../api/context.js";
import { arg } from "../../entry/makers.js";
import { loaded } from "../../kernel/fields/load.js";
import { routeOf } from "../../kernel/run/control.js";
import { cwdIfAny } from "../../toolkit/system/folders.js";
import { environmentFor } from "./environment.js";
import type { Plugin } from "./find.js";
import { asHelpRequest } from "./help-request.js";
import type { PluginInfo } from "./info.js";
import { launch } from "./launch.js";

/** A command that hands every word after its name to the plugin, and Tab too if its info allows. */
export function executableCommand(
  plugin: Plugin,
  infoForTab: () => Promise<PluginInfo | undefined>,
): Command {
  // The words come from the route, because help is asked for before any field is bound.
  const wordsOf = (ctx: Context): readonly string[] => routeOf(ctx).leaf.rest;
  let helpWords: readonly string[] | undefined;
  return {
    passthrough: true,
    words: arg.rest(),
    run: (ctx: Context) => launch(plugin, wordsOf(ctx), ctx),
    init(ctx: Context): void {
      // The run goes on as usual, but it ends in `help` if the host's flags cannot be bound.
      helpWords = asHelpRequest(wordsOf(ctx));
      if (helpWords) routeOf(ctx).wantsHelp = true;
    },
    async help(ctx: Context): Promise<string> {
      await launch(plugin, helpWords ?? [...wordsOf(ctx), "--help"], ctx);
      return "";
    },
    async complete({ word }: CompletionRequest, ctx: Context): Promise<Completions | undefined> {
      const info = await infoForTab();
      if (!info?.complete) return undefined;
      const words = [...wordsOf(ctx), word];
      const spawnOptions = { cwd: cwdIfAny(ctx), env: environmentFor(plugin, words, ctx) };
      const { askForCandidates } = await loaded(import("./ask.js"));
      return (await askForCandidates(plugin, words, spawnOptions, info.banner)) as Completions;
    },
  };
}
