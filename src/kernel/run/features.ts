// The slots that a run needs filled, and the little that each feature is given of the run.

import type { Context, Output, Task } from "../../api/context.js";
import type { UsageError } from "../../api/errors.js";
import type { Options } from "../../api/options.js";
import type { Bindable } from "../bind/bind.js";
import type { BindFeatures } from "../bind/features.js";
import type { ChainNode } from "../route/chain-node.js";
import type { Problem } from "../route/problem.js";
import type { Route } from "../route/route.js";
import type { RouterFeatures } from "../route/router.js";
import type { Dependencies, InjectFeatures } from "./dependencies.js";

/** What help, or a walk of the tree, needs of a run. */
export interface TreeScope {
  readonly ctx: Context;
  readonly route: Route;
  readonly options: Options;
}

/** What reporting an error needs of a run. */
export interface ErrorScope extends TreeScope, Bindable {
  readonly options: Options;
  readonly scriptName: string | undefined;
  readonly dependencies: Pick<Dependencies, "supply">;
  readonly features: BindFeatures & Pick<RunFeatures, "help">;
}

/** What a run is made from. Completion is given these, since it reads a line in a run of its own. */
export interface RunSettings {
  readonly features: RunFeatures;
  readonly options: Options;
  /** What to call a root that has no name of its own. */
  readonly scriptName?: string | undefined;
}

/** What a shell asks for when Tab is pressed. */
export interface TabRequest {
  /** The line without the program's name. The last word is the one at the cursor. */
  readonly words: readonly string[];
  readonly wantsDescriptions: boolean;
}

/** What to do about options that are misspelt or of the wrong type. */
export interface OptionReview {
  /** The options to go on with, which leave out those of the wrong type. */
  readonly options: Options;
  readonly warnings: readonly string[];
  readonly error?: Error | undefined;
}

/** Shows the tasks of one run. */
export interface TaskRunner {
  run<T>(label: string, work: (task: Task) => T | PromiseLike<T>): Promise<T>;
  close(): void;
}

export interface RunFeatures extends RouterFeatures, BindFeatures, InjectFeatures {
  help(): Promise<{ helpText(node: ChainNode, scope: TreeScope, stream: Output): Promise<string> }>;
  version(): Promise<{
    versionText(node: ChainNode, ctx: Context): string;
    infoText(node: ChainNode): string;
  }>;
  errors(): Promise<{
    reviewOptions(options: Options, ownsProcess: boolean): OptionReview;
    toUsageError(problem: Problem, scope: TreeScope): Promise<UsageError>;
    toValidationError(cause: unknown, path: readonly string[]): UsageError;
    warnOfReturned(error: Error, scope: TreeScope): void;
    /** Offers an error to each `onError`, prints it if none takes it, and gives its exit code. */
    handle(error: unknown, scope: ErrorScope): Promise<number>;
  }>;
  completion(): Promise<{
    isWrappedRequest(
      before: readonly string[],
      root: unknown,
      settings: RunSettings,
    ): Promise<boolean>;
    answerText(root: unknown, request: TabRequest, settings: RunSettings): Promise<string>;
    serveShell(root: unknown, request: TabRequest, settings: RunSettings): Promise<never>;
  }>;
  tasks(): Promise<{ openTaskDisplay(ctx: Context): Promise<TaskRunner> }>;
  middleware(): Promise<{
    runInMiddleware(
      chain: readonly ChainNode[],
      ctx: Context,
      work: () => unknown,
    ): Promise<unknown>;
  }>;
  deprecation(): Promise<{ warnOfDeprecated(route: Route, ctx: Context): void }>;
  splitLine(): Promise<{ splitArgv(line: string): string[] }>;
}
