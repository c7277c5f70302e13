import type {
  Beforer,
  ConfigProvider,
  ConfigSource,
  Context,
  Discoverer,
  Example,
  Fallbacker,
  Subcommander,
  Subcommands,
} from "pintail";
import { flag, lazy } from "pintail";
import { configFile, explainFlag, findConfig } from "pintail/config";
import { PluginList, plugins } from "pintail/plugins";
import { List } from "./commands/list.js";
import { TaskStore } from "./store.js";

export default class Tasks
  implements Subcommander, Discoverer, Fallbacker, ConfigProvider, Beforer
{
  file = flag.path({
    short: "f",
    default: "tasks.json",
    env: "TASKS_FILE",
    extensions: ["json"],
    help: "Where the tasks are kept",
    validate(path) {
      if (path === "-") throw new Error("the tasks need a real file");
    },
  });
  config = flag.path({
    env: "TASKS_CONFIG",
    extensions: ["json", "yaml", "yml", "toml"],
    help: "A config file to read before the usual ones",
  });
  explain = explainFlag();

  name = "tasks";
  version = "1.0.0";
  description = "Keep a list of tasks in a JSON file. With no command, list them.";

  examples(): Example[] {
    return [
      { command: 'tasks add "Write docs" --priority high --tag work' },
      { command: "tasks done 1" },
    ];
  }

  subcommands(): Subcommands {
    return {
      add: lazy(() => import("./commands/add.js"), { description: "Add a task" }),
      list: List,
      done: lazy(() => import("./commands/done.js"), { description: "Mark tasks as finished" }),
      edit: lazy(() => import("./commands/edit.js"), { description: "Change a task" }),
      remove: lazy(() => import("./commands/remove.js"), {
        description: "Remove tasks",
        aliases: ["rm"],
      }),
      tag: lazy(() => import("./commands/tag.js"), { description: "Add, remove and list tags" }),
      import: lazy(() => import("./commands/import.js"), {
        description: "Add the items of a Markdown checklist",
      }),
      plugins: PluginList,
      mcp: lazy(async () => (await import("pintail/mcp")).McpServe, {
        description: "Serve commands to AI agents, as an MCP server on stdio",
      }),
    };
  }

  discover(ctx: Context): Promise<Subcommands> {
    return plugins(ctx, { info: true });
  }

  fallback(): typeof List {
    return List;
  }

  configSources(): ConfigSource[] {
    return [configFile(this.config), findConfig("tasks")];
  }

  before(ctx: Context): void {
    const store = new TaskStore(this.file, ctx);
    ctx.provide(TaskStore, store);
    // By name too, for plugins, which cannot import the class.
    ctx.provide("tasks.store", store);
  }
}
