import { cac } from "cac";

const cli = cac("app");
cli
  .command("serve", "Start the server")
  .option("--port <port>", "Port to listen on", { default: 8080 })
  .action(({ port }) => console.log(`listening on ${port}`));
cli.help();
cli.parse();
