// Draws the README's pictures. The terminal needs tmux and zsh, and the chart is made from the
// figures that `SAVE=bench/startup.json npm run bench -- startup` wrote.
import { readFileSync, writeFileSync } from "node:fs";
import { chartPicture } from "./pictures/chart.js";
import { terminalPicture } from "./pictures/terminal.js";

writeFileSync("docs/pictures/terminal.svg", await terminalPicture());
const figures = JSON.parse(readFileSync("bench/startup.json", "utf8"));
writeFileSync("docs/pictures/startup.svg", chartPicture(figures));
