import { Command, Option, runExit } from "clipanion";

class Serve extends Command {
  static paths = [["serve"]];
  static usage = Command.Usage({ description: "Start the server" });

  port = Option.String("--port", "8080", { description: "Port to listen on" });

  async execute() {
    console.log(`listening on ${this.port}`);
  }
}

runExit({ binaryName: "app" }, [Serve]);
