// Whether a parameter still takes every value that it took.

import type { ParameterDetails, ParameterInfo } from "../../describe/index.js";
import { say, wordList } from "../change.js";
import { amountOf, boundsOf, isNumeric, mayAccept } from "./accepts.js";
import { compareCounts } from "./counts.js";
import { compareText } from "./defaults.js";
import type { Report } from "./pair.js";

export function compareValues(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  if (before.type !== after.type) compareTypes(before, after, report);
  else if (before.choices) compareChoices(before, after, report);
  if (isNumeric(before.type) && isNumeric(after.type)) compareBounds(before, after, report);
  compareCounts(before, after, report);
  if (before.details && after.details) compareDetails(before, after, report);
  else reportUnseenLimits(before, after, report);
}

function compareTypes(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const { label, type: was } = before;
  const { type: now } = after;
  const change = say`the type of ${label} changed from ${was} to ${now}`;
  if (was === "action" || now === "action") report("breaking", "type-changed", change);
  else if (now === "string" || now === "rest" || isWider(before, after)) return;
  else if (was === "custom" || now === "custom" || after.choices?.length === 0) {
    report("unknown", "parser-changed", change);
  } else if (was === "int" && now === "number") {
    report("unknown", "type-changed", say`${change}, which refuses forms such as ${"0x1f"}`);
  } else report("breaking", "type-changed", change);
}

function isWider({ type, choices }: ParameterInfo, after: ParameterInfo): boolean {
  if (type === "int") return after.type === "bigint";
  if (!choices?.length) return false;
  if (after.type === "path") return !choices.includes("");
  const { min, max } = boundsOf(after);
  const fits = (choice: string): boolean =>
    mayAccept(after, choice) && amountOf(choice) >= min && amountOf(choice) <= max;
  return isNumeric(after.type) && choices.every(fits);
}

function compareChoices(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const { label, choices: was = [] } = before;
  const { choices: now = [] } = after;
  if (was.length === 0 || now.length === 0) {
    report("unknown", "choices-unknown", say`the choices of ${label} come from a dependency`);
    return;
  }
  // A choice may be typed in any case, unless that leaves a doubt.
  const alike = (choice: string, all: readonly string[]): string[] =>
    all.filter((one) => one.toLowerCase() === choice.toLowerCase());
  for (const choice of was) {
    const matches = alike(choice, now);
    if (matches.length === 0 || (!now.includes(choice) && alike(choice, was).length > 1)) {
      report("breaking", "choice-removed", say`${label} no longer accepts ${choice}`);
    } else if (matches.length > alike(choice, was).length) {
      report("breaking", "choice-case", say`${label} now tells ${wordList(matches)} apart`);
    }
  }
  for (const choice of now.filter((one) => alike(one, was).length === 0)) {
    report("added", "choice-added", say`${label} now accepts ${choice}`);
  }
}

function compareBounds(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const [was, now] = [boundsOf(before), boundsOf(after)];
  const narrowed = { min: now.min > was.min, max: now.max < was.max };
  for (const [end, words] of [
    ["min", "at least"],
    ["max", "at most"],
  ] as const) {
    const [oldBound, newBound] = [before[end], after[end]];
    if (oldBound !== newBound && [was[end], now[end]].some(Number.isNaN)) {
      report("unknown", "bound-narrowed", say`a bound of ${before.label} depends on the machine`);
    } else if (narrowed[end] && newBound !== undefined) {
      const previous = oldBound === undefined ? [] : say`, not ${oldBound}`;
      report(
        "breaking",
        "bound-narrowed",
        say`${before.label} must now be ${[words]} ${newBound}${previous}`,
      );
    }
  }
}

function compareDetails(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const { label } = before;
  const [was, now] = [before.details, after.details] as [ParameterDetails, ParameterDetails];
  if (now.exists && now.exists !== was.exists) {
    report("breaking", "must-exist", say`${label} must now be an existing ${[now.exists]}`);
  }
  if (before.type === "map" && after.type === "map") {
    if (was.assign !== now.assign) {
      report(
        "breaking",
        "map-form",
        say`${label} now has ${now.assign ?? "="} between key and value`,
      );
    }
    const subject = say`the value of a bare key of ${label}`;
    if (was.bare !== undefined) compareText(subject, [before, was.bare], [after, now.bare], report);
  }
  if (before.type === "custom" && after.type === "custom" && !(was.parser && now.parser)) {
    const sentence = say`${label} has a custom parser, which an earlier Pintail does not reveal`;
    report("unknown", "parser-changed", sentence);
  } else if (before.type === after.type && now.parser && now.parser !== was.parser) {
    const noun = after.type === "custom" ? "custom parser" : "schema";
    report(
      "unknown",
      "parser-changed",
      say`the ${[noun]} of ${label} ${[was.parser ? "changed" : "is new"]}`,
    );
  }
  if (now.checks && now.checks !== was.checks) {
    report(
      "unknown",
      "check-changed",
      say`the check on ${label} ${[was.checks ? "changed" : "is new"]}`,
    );
  }
}

/** Help records none of these limits, so each that the new side has may be a new one. */
function reportUnseenLimits(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const { details = {}, type } = after;
  const limits = [
    type === "custom" && before.type === type && "a custom parser",
    type === "json" && details.parser && "a schema",
    details.checks && "a check",
    details.exists && `a ${details.exists} that must exist`,
    details.once && !before.repeatable && "a limit of one use",
    type === "map" && before.valueSyntax !== after.valueSyntax && "another form of entry",
  ];
  for (const limit of limits) {
    if (!limit) continue;
    report(
      "unknown",
      "not-recorded",
      say`${before.label} has ${[limit]}, which a help file does not record`,
    );
  }
}
