import { formsOf, MASK, MIN_SECRET_LENGTH } from "../../kernel/run/errors/secrets.js";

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
