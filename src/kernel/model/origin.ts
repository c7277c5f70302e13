import type { Source } from "../../api/errors.js";

/** Exactly where a value came from. */
export interface Origin {
  readonly source: Source;
  readonly variable?: string | undefined;
  /** The config file or URL. A plain object has none. */
  readonly file?: string | undefined;
  readonly key?: string | undefined;
  /** A `configLookup` function gave it. */
  readonly isLookedUp?: boolean;
  /** Among config values, a lower number wins: an earlier source, then a more specific section. */
  readonly layer?: number;
  /** For a parameter with `merge`, the lower sources that added to its value. */
  readonly merged?: readonly Origin[];
}

/** Text, `true` for a switch that stood alone, `false` for a negation, or a converted value. */
export type RawValue = string | boolean | { readonly value: unknown };

/** What one source has for one parameter. */
export interface SourceValues {
  readonly origin: Origin;
  readonly values: readonly RawValue[];
  /** For each value, the index of its use on the line. */
  readonly places?: readonly number[];
  /** The values are whole items, which no separator may split again. */
  readonly isSplit?: boolean;
  /** What a relative path starts from, in place of the working directory. */
  readonly folder?: string | undefined;
  /** Some of it was typed for another command's flag of the same name. */
  readonly isShared?: boolean;
  /** It was meant for that command, so it is no mistake if it does not fit this one. */
  readonly mayBeDropped?: boolean;
  /** It was typed twice, though the flag has `once`. */
  readonly isRepeated?: boolean;
  /** It has the implied value of another command's flag, which this flag cannot hold. */
  readonly hasMisfit?: boolean;
  /** Why a config value has the wrong shape for the parameter. */
  readonly fault?: string | undefined;
  /** What to tell the user if these values are used. */
  readonly warning?: string | undefined;
}
