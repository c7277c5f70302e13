export const MASK = "********";

/** Shorter texts turn up by chance, and hiding them would garble a message. */
const MIN_SECRET_LENGTH = 4;

/** Hides each secret wherever it stands whole. */
export function withoutSecrets(text: string, secrets: Iterable<string>): string {
  return [...secrets]
    .filter(({ length }) => length >= MIN_SECRET_LENGTH)
    .flatMap(formsOf)
    .sort((a, b) => b.length - a.length)
    .reduce((left, secret) => left.replaceAll(secret, MASK), text);
}

/**
 * Hides even the fragments of a secret. This is for a text that is about the secret, and may quote
 * it cut short, escaped or in another case.
 */
export function withoutTraces(text: string, secret: string): string {
  const size = Math.min(MIN_SECRET_LENGTH, secret.length);
  const whole = formsOf(secret).join("\0").toLowerCase();
  const hidden = new Set<number>();
  for (let at = 0; size > 0 && at + size <= text.length; at++) {
    if (!whole.includes(text.slice(at, at + size).toLowerCase())) continue;
    for (let offset = 0; offset < size; offset++) hidden.add(at + offset);
  }
  const show = (unit: string, at: number): string => {
    if (!hidden.has(at)) return unit;
    // A run of hidden characters becomes one mask.
    return hidden.has(at - 1) ? "" : MASK;
  };
  return text.split("").map(show).join("");
}

/** The ways in which a secret may appear: as it is, as JSON quotes it, and as a URL holds it. */
function formsOf(secret: string): string[] {
  const inUrl = encodeURIComponent(secret.replace(/\p{Cs}/gu, "\ufffd"));
  return [...new Set([secret, JSON.stringify(secret).slice(1, -1), inUrl])];
}
