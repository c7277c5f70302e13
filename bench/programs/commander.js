import { program } from "commander";

program
  .name("app")
  .command("serve")
  .description("Start the server")
  .option("--port <port>", "Port to listen on", Number, 8080)
  .action(({ port }) => console.log(`listening on ${port}`));
program.parse();
