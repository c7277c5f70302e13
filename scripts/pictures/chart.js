// Draws the start-up benchmark's figures as bars.
import { asXml, svg } from "./svg.js";

/** The benchmark's cases that the chart shows, and what it calls them. */
const LABELS = {
  "bare Node": "Bare Node",
  Pintail: "Pintail, installed",
  "Pintail (built)": "Pintail, built",
  cac: "cac",
  "cac (bundled)": "cac, bundled",
  citty: "citty",
  stricli: "stricli",
  commander: "commander",
  "commander (bundled)": "commander, bundled",
  clipanion: "clipanion",
  yargs: "yargs",
  oclif: "oclif",
};

const WIDTH = 742;
const ROW = 24;
const TOP = 62;
const BAR = { left: 170, longest: 430 };

export function chartPicture({ node, rounds, rows }) {
  const shown = rows.filter(({ name }) => name in LABELS).sort((a, b) => a.ratio - b.ratio);
  if (shown.length < Object.keys(LABELS).length) throw new Error("the figures lack some cases");
  const slowest = shown.at(-1).ratio;
  const bars = shown.flatMap(({ name, ratio, medianMs }, at) => {
    const top = TOP + at * ROW;
    const length = Math.round((ratio / slowest) * BAR.longest);
    const isOurs = name.startsWith("Pintail");
    const text = `y="${top + 13}" font-weight="${isOurs ? "bold" : "normal"}"`;
    return [
      `<text x="${BAR.left - 10}" ${text} text-anchor="end">${asXml(LABELS[name])}</text>`,
      `<rect x="${BAR.left}" y="${top}" width="${length}" height="17" rx="2" fill="${isOurs ? "#0969da" : "#afb8c1"}"/>`,
      `<text x="${BAR.left + length + 8}" ${text}>${ratio.toFixed(2)}× (${medianMs.toFixed(0)} ms)</text>`,
    ];
  });
  const height = TOP + shown.length * ROW + 12;
  const title = "Time to run the same small program, as a multiple of bare Node";
  return svg(WIDTH, height, title, [
    `<rect width="${WIDTH}" height="${height}" rx="8" fill="#f6f8fa"/>`,
    `<g font-family="Helvetica, Arial, 'DejaVu Sans', sans-serif" font-size="13" fill="#1f2328">`,
    `<text x="18" y="26" font-size="15" font-weight="bold">${title}</text>`,
    `<text x="18" y="45" fill="#59636e">Whole process, median of ${rounds} runs, Node ${node}. Shorter is better.</text>`,
    ...bars,
    "</g>",
  ]);
}
