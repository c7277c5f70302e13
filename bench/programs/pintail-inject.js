import { flag, inject, main } from "pintail";

class Server {
  listen(port) {
    console.log(`listening on ${port}`);
  }
}

class Serve {
  port = flag.int({ default: 8080, help: "Port to listen on" });
  server = inject(Server);
  description = "Start the server";

  run() {
    this.server.listen(this.port);
  }
}

main({ name: "app", subcommands: () => ({ serve: Serve }) }, { bindings: [Server] });
