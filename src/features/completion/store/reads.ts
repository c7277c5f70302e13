// A tree may depend on more than its code: `debug: process.env.DEV ? Debug : null`, or choices that
// are read from a folder. This file decides what such reads mean for a stored answer.

import { existsSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";

/** One look outside the program. With neither a variable nor a file, it cannot be repeated by a shell. */
export interface Read {
  readonly variable?: string;
  readonly isSet?: boolean;
  readonly file?: string;
  /** The place in the code that looked. */
  readonly site?: string;
  /** It was made while a module was imported. */
  readonly isImporting?: boolean;
}

/** What has to stay the same for an answer to hold, besides the program's code. */
export interface Conditions {
  readonly unsetVariables: readonly string[];
  readonly files: readonly string[];
}

/** Pintail sets these itself, to ask for the answer. */
const OWN_VARIABLES = /^PINTAIL_(ANSWER|COMPLETING|EXECUTABLE|NO_CODE_CACHE)$/;

/** The list that watch.cjs adds to, if that has run in this process. */
export function watchedReads(): Read[] | undefined {
  return (globalThis as Record<symbol, Read[]>)[Symbol.for("pintail.reads")];
}

/** The conditions under which these reads give the same again. There are none if a shell cannot tell. */
export function conditionsOf(reads: readonly Read[]): Conditions | undefined {
  const unsetVariables = new Set<string>();
  const files = new Set<string>();
  for (const { variable, isSet, file, isImporting } of reads.filter((read) => !isConstant(read))) {
    if (variable && !isSet && /^[a-z_]\w*$/i.test(variable)) unsetVariables.add(variable);
    else if (file && isImporting && isOrdinary(file)) files.add(nearestExisting(file));
    else return undefined;
  }
  return { unsetVariables: [...unsetVariables], files: [...files] };
}

/** The variables that are set, and without which the reads might have had conditions. */
export function setVariablesIn(reads: readonly Read[]): string[] {
  const names = reads.flatMap((read) => (read.isSet && !isConstant(read) && read.variable) || []);
  return [...new Set(names)].filter((name) => /^\w+$/.test(name));
}

/** Many libraries read HOME as they are imported. Another home has another store, if the store is in it. */
function isConstant({ variable = "", isImporting }: Read): boolean {
  const isStoreInHome = (): boolean => !isAbsolute(process.env.XDG_CACHE_HOME ?? "");
  return OWN_VARIABLES.test(variable) || (variable === "HOME" && !!isImporting && isStoreInHome());
}

/** Whether a path names the same file from any folder, and that file's times show when it changes. */
function isOrdinary(path: string): boolean {
  return isAbsolute(path) && !/^\/(proc|sys|dev)(\/|$)/.test(path);
}

/** A folder changes when a file is made in it, so it stands for a file that is not there. */
function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}
