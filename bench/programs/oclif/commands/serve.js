import { Command, Flags } from "@oclif/core";

export default class Serve extends Command {
  static description = "Start the server";
  static flags = { port: Flags.integer({ default: 8080, description: "Port to listen on" }) };

  async run() {
    const { flags } = await this.parse(Serve);
    console.log(`listening on ${flags.port}`);
  }
}
