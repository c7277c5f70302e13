import { defineCommand, runMain } from "citty";

const serve = defineCommand({
  meta: { description: "Start the server" },
  args: { port: { type: "string", default: "8080", description: "Port to listen on" } },
  run: ({ args }) => console.log(`listening on ${args.port}`),
});

runMain(defineCommand({ meta: { name: "app" }, subCommands: { serve } }));
