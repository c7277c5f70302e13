import { buildApplication, buildCommand, buildRouteMap, numberParser, run } from "@stricli/core";

const port = { kind: "parsed", parse: numberParser, default: "8080", brief: "Port to listen on" };
const serve = buildCommand({
  func: (flags) => console.log(`listening on ${flags.port}`),
  parameters: { flags: { port } },
  docs: { brief: "Start the server" },
});
const root = buildRouteMap({ routes: { serve }, docs: { brief: "" } });

run(buildApplication(root, { name: "app" }), process.argv.slice(2), { process });
