import yargs from "yargs";

const port = { type: "number", default: 8080, describe: "Port to listen on" };

yargs(process.argv.slice(2))
  .scriptName("app")
  .command("serve", "Start the server", { port }, (argv) =>
    console.log(`listening on ${argv.port}`),
  )
  .parse();
