#!/usr/bin/env node
import { main } from "../../entry/main.js";
import { Pintail } from "./pintail.js";

export default Pintail;

main(Pintail);
