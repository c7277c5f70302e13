// Turns the places in a built program's stack into places in its source.
"use strict";

const { readFileSync } = require("node:fs");
const { SourceMap } = require("node:module");
const { sep } = require("node:path");
const { pathToFileURL } = require("node:url");

const literally = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const FOLDER = [`${pathToFileURL(__dirname).href}/`, __dirname + sep].map(literally).join("|");
const PLACE = new RegExp(String.raw`(?:${FOLDER})(\w+[\\/][\w.-]+\.[cm]js):(\d+):(\d+)`, "g");

const maps = new Map();

exports.mapStack = (stack) =>
  stack.replace(PLACE, (place, chunk, line, column) => {
    const found = mapOf(chunk)?.findEntry(line - 1, column - 1);
    if (!found?.originalSource || found.generatedLine !== line - 1) return place;
    return `${found.originalSource}:${found.originalLine + 1}:${found.originalColumn + 1}`;
  });

function mapOf(chunk) {
  if (!maps.has(chunk)) {
    try {
      maps.set(chunk, new SourceMap(JSON.parse(readFileSync(`${__dirname}/${chunk}.map`, "utf8"))));
    } catch {
      // The maps may have been deleted to save space.
      maps.set(chunk, undefined);
    }
  }
  return maps.get(chunk);
}
