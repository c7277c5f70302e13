// The build runs this, to learn which functions nearly every program calls.
import { flag, main } from "../dist/index.js";

class Serve {
  port = flag.int({ default: 8080, help: "Port to listen on" });
  description = "Start the server";

  run() {}
}

main({ name: "app", subcommands: () => ({ serve: Serve }) });
