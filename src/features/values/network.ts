const NAME_AND_PORT = /^\s*[^:/]+:\d{1,5}([/?#]|\s*$)/;
const DRIVE = /^[a-z]:\\/i;

export function url(text: string): URL {
  // `new URL` would take `localhost` or `C` for the scheme.
  const hasScheme = /^\s*[a-z][a-z\d+.-]*:/i.test(text);
  if (!hasScheme || NAME_AND_PORT.test(text) || DRIVE.test(text)) {
    throw new Error("expected a URL that starts with its scheme, such as https://");
  }
  if (!URL.canParse(text)) throw new Error("expected a URL with a valid host and port");
  return new URL(text);
}

export function ip(text: string): string {
  if (process.getBuiltinModule("node:net").isIP(text)) return text;
  throw new Error("expected an IP address, such as 192.0.2.1 or 2001:db8::1");
}
