import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import { ROOT } from "../support/files.js";

function read(name) {
  const tokens = [];
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, name), "utf8")), (token) =>
    tokens.push(token),
  );
  const ofType = (wanted) => tokens.filter(({ type }) => type === wanted);
  const blocks = ofType("code").map(({ lang = "", text }) => ({
    language: lang.split(" ")[0],
    file: /\bfile=(\S+)/.exec(lang)?.[1],
    text,
  }));
  const addressesInHtml = ofType("html").flatMap(({ text }) =>
    [...text.matchAll(/\b(?:href|src|srcset)="([^"]*)"/g)].map(([, address]) => address),
  );
  return {
    name,
    blocks,
    links: [...ofType("link"), ...ofType("image")].map(({ href }) => href).concat(addressesInHtml),
    anchors: ofType("heading").map(({ text }) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    ),
  };
}

export const PAGES = [
  "README.md",
  "CHANGELOG.md",
  "CONTRIBUTING.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].map(read);

const TESTED_SEPARATELY = ["docs/tutorial.md"];

/** The pages whose samples are compiled and whose transcripts are replayed by docs.test.js. */
export const SAMPLE_PAGES = PAGES.filter(({ name }) => !TESTED_SEPARATELY.includes(name));

/** The modules that samples import and do not show. */
export const NEIGHBOURS = {
  "deploy.ts": "export default () => undefined;",
  "database.ts": `export class Database {
    static async open(_url: string) { return new Database(); }
    async migrate() {}
    close() {}
  }`,
};
