import { Holdings } from "./holdings.js";
import type { Internals, Registration } from "./internals.js";

/** A singleton that is being resolved. */
export interface Keeper {
  readonly name: string;
  readonly asker: Internals;
  /** The classes that were constructed for it although nothing supplies them. */
  readonly blanks: Set<unknown>;
  /** Every token that was resolved for it. */
  readonly taken: Set<unknown>;
}

/** What all the containers of one run share. */
export class RunState {
  /** Every value met so far. A factory that only passes one of them on does not count as building it. */
  readonly seen = new WeakSet<object>();
  /** Each class that was constructed although nothing supplies it, with what asked for it. */
  readonly blankConsumers = new Map<unknown, { name: string; isKept: boolean }>();
  readonly holdings = new Holdings();
  /** This is told of each value that a field gets. */
  onLateRead: ((token: unknown, value: unknown) => void) | undefined;
  readonly keepers: Keeper[] = [];
  readonly overridden = new Set<unknown>();
  /** How often an overridden token has been resolved. */
  overrideUses = 0;
  /** The run's own versions of the singletons that an override affects. */
  readonly ownSingletons = new Map<Registration, Registration>();
  /** While this is set, disposable objects go here, since it is not yet known whose they are. */
  held: object[] | undefined;

  /** While this is set, the token of each `inject()` field that is met goes here. */
  fields: unknown[] | undefined;
  /** The tokens of the fields of each value, and of the values that it was built from. */
  readonly fieldsWithin = new WeakMap<object, readonly unknown[]>();
  /**
   * This is set during a trial, when a service is built only to learn what it needs. It is `"cautious"` while a
   * `before` is still to come, and may provide something.
   */
  trial: "cautious" | "final" | undefined;
  /** The registrations that have been resolved for real. */
  readonly resolved = new WeakSet<Registration>();
  /** A trial met a factory that would have kept its result, so it could not go on. */
  isTrialBlocked = false;
  /** While this is set, each token that is resolved is passed to it. */
  onResolve: ((token: unknown) => void) | undefined;
  /** While this is set, the objects that the run must dispose of go here. */
  built: object[] | undefined;
  /** Each token that was asked for before its async factory finished. */
  readonly missed: unknown[] = [];

  /** Ends a trial, since whatever came next could not be taken back. */
  blockTrial(): never {
    this.isTrialBlocked = true;
    throw new Error("a caching factory cannot be called on trial");
  }

  holding<T>(held: object[] | undefined, build: () => T): T {
    const outer = this.held;
    this.held = held;
    try {
      return build();
    } finally {
      this.held = outer;
    }
  }
}
