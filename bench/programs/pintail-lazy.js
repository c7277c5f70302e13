import { flag, lazy, main } from "pintail";

class Serve {
  port = flag.int({ default: 8080, help: "Port to listen on" });

  run() {
    console.log(`listening on ${this.port}`);
  }
}

function subcommands() {
  const commands = { serve: lazy(() => Serve, { description: "Start the server" }) };
  for (let at = 1; at < 1000; at++) {
    commands[`other-${at}`] = lazy(() => import(`./other-${at}.js`), { description: "Another" });
  }
  return commands;
}

main({ name: "app", subcommands });
