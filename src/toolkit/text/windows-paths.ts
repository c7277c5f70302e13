// In a line with shell quoting a backslash is an escape, but on Windows it also separates folders.

/** This is a word that has a drive or a folder in it so far. */
const IN_PATH = /\\|(^|=)([a-z]:|\.\.?)$/i;

/**
 * This is a server's name with one backslash after it, or a whole word that can only be such a name.
 * So `\\d+` and `\\Temp\\t.json` are still escapes.
 */
const SERVER = /^\\([^\s\\"']+\\(?!\\)|[\w.-]{2,}(["\s]|$))/;

/** On Windows, doubles the backslashes that are part of a path, so that splitting keeps them. */
export function escapePaths(line: string, platform: string = process.platform): string {
  if (platform !== "win32") return line;
  let escaped = "";
  let word = "";
  let quote: string | undefined;
  for (let at = 0; at < line.length; at++) {
    const character = line[at] as string;
    if (character === "\\" && quote !== "'") {
      const rest = line.slice(at + 1);
      if (startsNetworkPath(word, rest)) {
        escaped += "\\\\\\\\";
        word += "\\\\";
        at++;
      } else if (isEscape(word, rest, quote)) {
        escaped += `\\${rest[0]}`;
        word += rest[0];
        at++;
      } else {
        escaped += "\\\\";
        word += "\\";
      }
      continue;
    }
    escaped += character;
    if (character === quote) quote = undefined;
    else if (!quote && /["']/.test(character)) quote = character;
    else word = !quote && /\s/.test(character) ? "" : word + character;
  }
  return escaped;
}

/** `rest` is what follows the first backslash of `\\server\share`. */
function startsNetworkPath(word: string, rest: string): boolean {
  return /(^|^-\w|[=,;])$/.test(word) && SERVER.test(rest);
}

function isEscape(word: string, rest: string, quote: string | undefined): boolean {
  if (/^[\\\n]/.test(rest)) return true;
  // A folder may end in a backslash, as in `"C:\My Files\"` or `--out dist\ --force`.
  const isInPath = IN_PATH.test(word);
  if (quote && rest[0] === '"') return !(isInPath && /^"(\s|$)/.test(rest));
  if (/^[$`]/.test(rest)) return !isInPath;
  if (quote) return false;
  if (/^\s/.test(rest)) return !isInPath && !/^\s+--?\w/.test(rest);
  return /^["']/.test(rest);
}
