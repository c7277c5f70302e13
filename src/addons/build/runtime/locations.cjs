// Gives bundled code what depends on where its file is. A place is a path from the `files` folder.
// That includes `import()`, which fails in code that came from a code cache.
"use strict";

const { createRequire, isBuiltin, Module } = require("node:module");
const { dirname, resolve } = require("node:path");
const { pathToFileURL } = require("node:url");

const IS_PATH = /^(\.{1,2}(\/|$)|\/)/;
const metas = new Map();

const pathOf = (place) => resolve(__dirname, "files", place);

/** What `import.meta` is for a module at this place. */
exports.meta = (place, main = false) => {
  if (!metas.has(place)) {
    const filename = pathOf(place);
    const url = pathToFileURL(filename).href;
    const resolve = (name) => resolveFrom(url, String(name));
    metas.set(place, { dirname: dirname(filename), filename, main, resolve, url });
  }
  return metas.get(place);
};

exports.require = (place) => createRequire(pathOf(place));

/** What `import()` is for a module at this place. `bundled` has a loader for each name that it may ask for. */
exports.importer = (place, bundled) => async (specifier, options) => {
  const name = String(specifier);
  if (bundled && Object.hasOwn(bundled, name)) return bundled[name]();
  // A name is resolved from the file that the importing code was compiled as.
  const module = new Module(pathOf(place));
  module._compile(
    "module.exports = (name, options) => import(name, options);",
    `${pathOf(place)}.cjs`,
  );
  return module.exports(name, options);
};

/**
 * Runs `load` below a frame of Node's module loader. While Pintail stores the answers to Tab, it
 * watches for reads of files, and by such a frame it knows those that are part of an import.
 */
exports.asLoader = (load) => {
  const loader = Object.assign(new Module(__filename), { load });
  loader._compile("module.exports = module.load();", __filename);
  return loader.exports;
};

function resolveFrom(url, name) {
  if (IS_PATH.test(name) || URL.canParse(name)) return new URL(name, url).href;
  return isBuiltin(name) ? `node:${name}` : pathToFileURL(createRequire(url).resolve(name)).href;
}
