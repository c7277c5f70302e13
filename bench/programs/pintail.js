import { flag, main } from "pintail";

class Serve {
  port = flag.int({ default: 8080, help: "Port to listen on" });
  description = "Start the server";

  run() {
    console.log(`listening on ${this.port}`);
  }
}

main({ name: "app", subcommands: () => ({ serve: Serve }) });
