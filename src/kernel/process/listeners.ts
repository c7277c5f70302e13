/**
 * Whether a signal's listener acts only when it is the last one left, as `signal-exit` does for
 * execa and many others. Node cannot say, but such a listener has to count the listeners.
 */
export function waitsForOthers(listener: unknown): boolean {
  return /\.(listeners|listenerCount)\(/.test(String(listener));
}
