const IMPORT = /^import (?!type )[^;]*"([^"]*)tsyringe\.cjs";/m;

/**
 * Makes each file that imports tsyringe.cjs import the Reflect polyfill before it. The order matters
 * since Rollup turns `require("tsyringe")` into an import, which runs before the file's code.
 */
export const polyfillFirst = {
  name: "polyfill-first",
  transform: {
    filter: { id: /\.ts$/, code: IMPORT },
    // No line moves, so the source map stays right.
    handler: (code) => ({ code: code.replace(IMPORT, 'import "$1reflect.js"; $&'), map: null }),
  },
};
