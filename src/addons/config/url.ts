import type { ConfigSource } from "../../api/capabilities.js";
import { sourceOf } from "../../features/config/source.js";
import { requireKnownOptions } from "../../toolkit/wording/call-options.js";
import type { ConfigFormat } from "./format.js";
import { URL_OPTIONS } from "./options.js";

/** How `configUrl` fetches. */
export interface ConfigUrlOptions {
  /** Sent to the URL's own origin only, and never printed. One that is `undefined` is left out. */
  readonly headers?: Readonly<Record<string, string | undefined>> | undefined;
  /** The milliseconds that the whole exchange may take. 10,000 by default. */
  readonly timeout?: number | undefined;
  /** An answer of 404 or 410 is passed over. */
  readonly optional?: boolean | undefined;
  /** In place of the one that the extension or the content type names. */
  readonly format?: ConfigFormat | undefined;
}

/** Config from an HTTP or HTTPS address, as a source for `configSources`. With `undefined`, none. */
export function configUrl(
  url: string | URL | undefined,
  options: ConfigUrlOptions = {},
): ConfigSource {
  requireKnownOptions("configUrl", options, URL_OPTIONS);
  return sourceOf(async (ctx) =>
    url === undefined ? [] : (await import("./fetch.js")).fetchDocument(String(url), options, ctx),
  );
}
