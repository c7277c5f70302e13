import { isObject } from "../../fields/guards.js";
import type { Parameter } from "../../model/parameter.js";
import type { Route } from "../../route/route.js";

export const MASK = "********";

/** Shorter texts turn up by chance, and hiding them would garble a message. */
export const MIN_SECRET_LENGTH = 4;

/** Makes a text fit to show, by hiding the known secrets and then the password of any other URL. */
export function masked(text: string, secrets: Iterable<string>): string {
  return withoutPasswords(withoutSecrets(text, secrets));
}

/** Hides each secret wherever it stands whole. */
export function withoutSecrets(text: string, secrets: Iterable<string>): string {
  return [...secrets]
    .filter(({ length }) => length >= MIN_SECRET_LENGTH)
    .flatMap(formsOf)
    .sort((a, b) => b.length - a.length)
    .reduce((left, secret) => left.replaceAll(secret, MASK), text);
}

/** Hides the password of each URL in a text, whether it follows the user's name or is in the query. */
export function withoutPasswords(text: string): string {
  return text.replace(/([:/]\/[^\s/?#:]*:)[^\s/?#]+(?=@)|([?&]password=)[^\s&#"]+/g, `$1$2${MASK}`);
}

/** The ways in which a secret may appear: as it is, as JSON quotes it, and as a URL holds it. */
export function formsOf(secret: string): string[] {
  const inUrl = encodeURIComponent(secret.replace(/[\ud800-\udfff]/gu, "\ufffd"));
  return [...new Set([secret, JSON.stringify(secret).slice(1, -1), inUrl])];
}

/** Every text that a secret parameter was given or now holds, and the password of each URL. */
export function secretsOf({ chain, secrets }: Route): string[] {
  const held = chain.flatMap(({ model, origins }) =>
    model.parameters
      .filter(
        ({ options, type, field }) => (options.secret || type.name === "url") && origins.has(field),
      )
      .flatMap((parameter) => {
        const value = model.read(parameter);
        const passwords = [value].flat().flatMap(passwordOf);
        return parameter.options.secret ? [...textsOf(value, parameter), ...passwords] : passwords;
      }),
  );
  return [...secrets, ...held];
}

/** One that is also the user's name or the scheme is left out, since hiding those would give it away. */
function passwordOf(url: unknown): string[] {
  if (!(url instanceof URL) || url.href.split(url.password).length !== 2) return [];
  return [url.password, process.getBuiltinModule("node:querystring").unescape(url.password)];
}

function textsOf(value: unknown, { type }: Parameter): string[] {
  let items: unknown[] = type.join && isObject(value) ? Object.values(value) : [value].flat();
  if (type.name === "json") items = partsOf(value);
  return items
    .filter((item) => item instanceof URL || /string|number|bigint/.test(typeof item))
    .map(String);
}

/** The values at any depth of some data. */
function partsOf(data: unknown): unknown[] {
  const all = new Set([data]);
  for (const one of all) if (isObject(one)) for (const item of Object.values(one)) all.add(item);
  return [...all];
}
