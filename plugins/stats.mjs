// A plugin as a module: it runs inside the host, and uses the store that the host provides.
import { flag, inject } from "pintail";

export default class Stats {
  tag = flag.string({ short: "t", help: "Count only tasks with this tag" });
  store = inject("tasks.store");

  description = "Count open, overdue and finished tasks";

  async run(ctx) {
    const { tasks } = await this.store.read();
    const counted = tasks.filter(({ tags }) => this.tag === undefined || tags.includes(this.tag));
    const open = counted.filter(({ done }) => !done);
    // A task is overdue once its day has ended, in local time.
    const overdue = open.filter(({ due }) => due && new Date(`${due}T24:00`) <= Date.now());
    await ctx.print(
      `${open.length} open (${overdue.length} overdue), ${counted.length - open.length} finished`,
    );
  }
}
