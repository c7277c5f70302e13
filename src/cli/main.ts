#!/usr/bin/env node
import { main } from "../run/main.js";
import { Pintail } from "./pintail.js";

export default Pintail;

main(Pintail);
