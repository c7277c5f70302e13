// JSON.parse rounds 12345678901234567890, which may be another program's id. These two functions
// write back each number as it was spelt, unless its value has been changed.

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

type Members = Record<string, unknown>;

/** For each object or array that was parsed, a copy in which the numbers are still text. */
const spellings = new WeakMap<object, Members>();

export function parseJson(text: string): unknown {
  const value = JSON.parse(text);
  const quoted = text.replace(STRING_OR_NUMBER, (token) =>
    token[0] === '"' ? token : `"${token}"`,
  );
  remember(value, JSON.parse(quoted));
  return value;
}

export function formatJson(value: unknown): string {
  // JSON.stringify cannot be given a number's text, so it gets a marked string that is then unquoted.
  const mark = crypto.randomUUID();
  function markNumber(this: object, key: string, member: unknown): unknown {
    const spelling = spellings.get(this)?.[key];
    const isUnchanged = typeof spelling === "string" && Object.is(Number(spelling), member);
    return isUnchanged ? mark + spelling : member;
  }
  return JSON.stringify(value, markNumber, 2).replace(new RegExp(`"${mark}(.*?)"`, "g"), "$1");
}

function remember(value: unknown, spelt: unknown): void {
  if (typeof value !== "object" || value === null) return;
  spellings.set(value, spelt as Members);
  for (const [key, member] of Object.entries(value)) remember(member, (spelt as Members)[key]);
}
