#!/usr/bin/env node
import { main } from "pintail";
import { App, options } from "./app.js";

main(App, options);
