import type { Lookalike } from "../../features/lookalikes/index.js";
import type { Origin } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import type { ChainNode } from "./chain-node.js";

/** A text that could not become a parameter's value. */
export interface Refusal extends Origin {
  readonly parameter: Parameter;
  /** Absent where the fault lies in no one text. */
  readonly value: string | undefined;
  readonly cause: unknown;
  /** The reason is the program's own, so it may quote the value. */
  readonly fromUserCode?: boolean;
}

/** A user's mistake as bare facts. The words for it load only when there is one. */
export type Problem = { readonly node: ChainNode } & (
  | { readonly code: "missing-command" }
  | { readonly code: "unknown-command" | "extra-argument"; readonly word: string }
  | {
      readonly code: "unknown-flag";
      readonly word: string;
      readonly spelling: string;
      /** Present if the word has a stray character. `spelling` is then what it was meant to be. */
      readonly lookalike?: Lookalike;
    }
  | { readonly code: "ambiguous"; readonly word: string; readonly candidates: readonly string[] }
  | {
      readonly code: "missing-value";
      readonly word: string;
      readonly parameter: Parameter;
      readonly next: string | undefined;
    }
  | ({ readonly code: "invalid-value" } & Refusal)
  | { readonly code: "missing-flag" | "missing-argument"; readonly missing: readonly Parameter[] }
  | { readonly code: "flag-group"; readonly message: string; readonly parameter: Parameter }
  | { readonly code: "usage-mismatch"; readonly message: string }
);
