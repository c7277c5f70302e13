// Types a few lines into zsh in a real terminal, and draws the screen.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { asXml, svg } from "./svg.js";

const COLUMNS = 84;
const CELL = { width: 8.4, height: 19 };
const MARGIN = 18;
const FOREGROUND = "#d7dae0";
/** Black, red, green, yellow, blue, magenta, cyan and white. */
const COLORS = [
  "#5c6370",
  "#f07178",
  "#98c379",
  "#e5c07b",
  "#61afef",
  "#c678dd",
  "#56b6c2",
  "#ffffff",
];

/** Each step has the keys to send, and a text that shows that the shell has answered. */
const STEPS = [
  [[], "$"],
  [["tasks done --help", "Enter"], "--version"],
  [["tasks add Write docs --priorty high", "Enter"], "for details"],
  [["tasks tag ", "Tab"], "remove"],
];

export async function terminalPicture() {
  const home = mkdtempSync(join(tmpdir(), "pintail-picture-"));
  const env = { HOME: home, PATH: `${home}/bin:${process.env.PATH}`, LANG: "C.UTF-8" };
  const options = { cwd: home, env, encoding: "utf8" };
  const tmux = (...words) =>
    execFileSync("tmux", ["-u", "-S", join(home, "tmux"), ...words], options);
  const main = resolve("examples/tasks/dist/main.js");
  mkdirSync(join(home, "bin"));
  writeFileSync(join(home, "bin/tasks"), '#!/bin/sh\nexec node "$TASKS_MAIN" "$@"\n', {
    mode: 0o755,
  });
  env.TASKS_MAIN = main;
  writeFileSync(join(home, ".zshrc"), "PROMPT=$'\\n%F{green}$%f '\n");
  execFileSync("tasks", ["completion", "install", "--shell", "zsh"], options);
  tmux("-f", "/dev/null", "new-session", "-d", "-x", `${COLUMNS}`, "-y", "60", "zsh");
  try {
    for (const [keys, answer] of STEPS) {
      const count = () => tmux("capture-pane", "-p").split(answer).length;
      const before = keys.length > 0 ? count() : 1;
      if (keys.length > 0) tmux("send-keys", ...keys);
      for (let tries = 0; count() === before; tries++) {
        if (tries > 100) throw new Error(`the terminal never showed "${answer}"`);
        await setTimeout(200);
      }
      // The prompt comes only once the program has exited.
      await setTimeout(1000);
    }
    const [column, row] = tmux("display-message", "-p", "#{cursor_x} #{cursor_y}")
      .split(" ")
      .map(Number);
    // The first line is the empty one that the prompt starts with.
    const [, ...lines] = tmux("capture-pane", "-p", "-e").trimEnd().split("\n");
    return draw(lines, { column, row: row - 1 });
  } finally {
    tmux("kill-server");
    rmSync(home, { recursive: true, force: true });
  }
}

function draw(lines, cursor) {
  const width = Math.round(COLUMNS * CELL.width + 2 * MARGIN);
  const height = lines.length * CELL.height + 2 * MARGIN;
  const style = {};
  const texts = lines.map(
    (line, row) =>
      `<text x="${MARGIN}" y="${MARGIN + 14 + row * CELL.height}" xml:space="preserve">${spansOf(line, style)}</text>`,
  );
  return svg(width, height, "A terminal that shows help, a corrected typo and Tab completion", [
    `<rect width="${width}" height="${height}" rx="8" fill="#1e2127"/>`,
    `<g font-family="Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="${FOREGROUND}">`,
    ...texts,
    `<rect x="${Math.round(MARGIN + cursor.column * CELL.width)}" y="${MARGIN + 1 + cursor.row * CELL.height}" width="8" height="17"/>`,
    "</g>",
  ]);
}

/** `style` is changed as the line is read, since a style may go on into the next. */
function spansOf(line, style) {
  const [plain, ...styled] = line.split("\x1b[");
  const span = (text) => {
    const attributes = Object.entries(style).map(([name, value]) => ` ${name}="${value}"`);
    return text && `<tspan${attributes.join("")}>${asXml(text)}</tspan>`;
  };
  let spans = span(plain);
  for (const piece of styled) {
    const [, codes, text] = /^([\d;]*)m(.*)/.exec(piece);
    for (const code of codes.split(";")) applyCode(Number(code), style);
    spans += span(text);
  }
  return spans;
}

function applyCode(code, style) {
  if (code === 0 || code === 22) delete style["font-weight"];
  if (code === 0 || code === 22) delete style["fill-opacity"];
  if (code === 0 || code === 39) delete style.fill;
  if (code === 1) style["font-weight"] = "bold";
  if (code === 2) style["fill-opacity"] = 0.65;
  if (code >= 30 && code <= 37) style.fill = COLORS[code - 30];
}
