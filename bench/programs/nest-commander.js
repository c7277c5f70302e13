import { Injectable, Module } from "@nestjs/common";
import { Command, CommandFactory, CommandRunner, Option } from "nest-commander";

class Server {
  listen(port) {
    console.log(`listening on ${port}`);
  }
}

class Serve extends CommandRunner {
  constructor(server) {
    super();
    this.server = server;
  }

  async run(_, { port }) {
    this.server.listen(port);
  }

  parsePort(text) {
    return Number(text);
  }
}

class App {}

// These are the calls that tsc makes of decorators.
const port = { flags: "--port <port>", description: "Port to listen on", defaultValue: 8080 };
const parsePort = Object.getOwnPropertyDescriptor(Serve.prototype, "parsePort");
Injectable()(Server);
Option(port)(Serve.prototype, "parsePort", parsePort);
Reflect.defineMetadata("design:paramtypes", [Server], Serve);
Command({ name: "serve", description: "Start the server" })(Serve);
Module({ providers: [Server, Serve] })(App);

await CommandFactory.run(App);
