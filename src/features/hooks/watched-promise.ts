// A middleware that calls `next()` and ignores the promise must not hide the command's error, while
// one that awaits it may catch that error on purpose. JavaScript cannot be asked whether a promise
// was awaited. But `await`, `then`, `catch` and `finally` all read its `constructor`, so a getter
// there can tell.

export class WatchedPromise {
  /** The promise for Pintail's own use. */
  readonly original: Promise<unknown>;
  /** The copy to give to the program. */
  readonly watched: Promise<unknown>;
  /** Whether the program has awaited the copy, or attached a callback to it. */
  isObserved = false;

  constructor(original: Promise<unknown>) {
    this.original = original;
    const copy = original.then((value) => value);
    // An ignored copy must not count as an unhandled rejection, since the original is handled.
    copy.catch(() => undefined);
    this.watched = Object.defineProperty(copy, "constructor", {
      get: () => {
        this.isObserved = true;
        return Promise;
      },
    });
  }
}
