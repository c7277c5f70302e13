import type { ParameterInfo } from "../../describe/index.js";
import { type Sentence, say } from "../change.js";
import { hasPlaceholder, VARIES } from "../placeholders.js";
import { mayAccept } from "./accepts.js";
import { isSwitch } from "./facts.js";
import type { Report } from "./pair.js";

/** One of a parameter's values, as the description writes it. */
type Value = readonly [parameter: ParameterInfo, text: string | undefined];

export function compareDefaults(before: ParameterInfo, after: ParameterInfo, report: Report): void {
  const subject = say`the default of ${before.label}`;
  const [was, now] = [before.details, after.details];
  if (!was || !now) {
    compareShownDefaults(subject, before, after, report);
    return;
  }
  if (was.computedDefault || now.computedDefault) {
    if (was.computedDefault === now.computedDefault && !isConcealed([before, was.computedDefault]))
      return;
    const isDropped = !now.computedDefault && now.default === undefined;
    if (isDropped) report("breaking", "default-changed", say`${subject} is gone`);
    else report("unknown", "default-changed", say`${subject} is computed, and may have changed`);
    return;
  }
  // A switch that now has a value of another type is off in both cases when it is left out.
  const isStillOff =
    isSwitch(before) && !isSwitch(after) && was.default === "false" && now.default === undefined;
  if (!isStillOff) compareText(subject, [before, was.default], [after, now.default], report);
}

/** Compares two values, and shows them unless either is a secret's. */
export function compareText(subject: Sentence, was: Value, now: Value, report: Report): void {
  const [[before, oldText], [after, newText]] = [was, now];
  const isSecret = before.secret || after.secret;
  const hasBoth = oldText !== undefined && newText !== undefined;
  const isSealed = isConcealed(was) || isConcealed(now) || before.secret !== after.secret;
  const isLeftOut = isSecret && !(before.details && after.details);
  if ((hasBoth && isSealed) || isLeftOut) {
    report("unknown", "default-changed", say`${subject} is a secret, and cannot be compared`);
  } else if (oldText === newText) return;
  else if (hasBoth && (oldText === VARIES || newText === VARIES)) {
    report(
      "unknown",
      "default-changed",
      say`${subject} depends on the machine, and may have changed`,
    );
  } else {
    const change = isSecret ? [] : say` from ${shown(oldText)} to ${shown(newText)}`;
    report("breaking", "default-changed", say`${subject} changed${change}`);
  }
}

/**
 * Help shows `defaultText` in place of a default, nothing for a function, and the paths of the machine
 * that it ran on. So a difference is sure only between two texts that look like values.
 */
function compareShownDefaults(
  subject: Sentence,
  before: ParameterInfo,
  after: ParameterInfo,
  report: Report,
): void {
  const isUnseen = ({ details, default: text, type }: ParameterInfo): boolean => {
    if (!details || ["boolean", "count"].includes(type)) return !!details?.computedDefault;
    return !!details.computedDefault || details.default !== text;
  };
  const [was, now] = [before, after].map(({ details, default: text }) => details?.default ?? text);
  if (before.default === after.default) {
    if (!isUnseen(before) && !isUnseen(after)) return;
    report(
      "unknown",
      "default-changed",
      say`${subject} is not in the help file, so it may have changed`,
    );
  } else if (was === now && !before.secret && !after.secret) return;
  else if (isSure(before, was) && isSure(after, now))
    compareText(subject, [before, was], [after, now], report);
  else
    report(
      "unknown",
      "default-changed",
      say`${subject} is shown differently, and may have changed`,
    );
}

function isSure(parameter: ParameterInfo, text: string | undefined): boolean {
  const { details, secret, repeatable } = parameter;
  if (secret || details?.computedDefault) return false;
  if (details) return !hasPlaceholder(text ?? "");
  // Help shows no default for a switch that is off.
  if (text === undefined) return isSwitch(parameter);
  const items = repeatable ? text.split(", ") : [text];
  const isAbsolutePath = /^"?(\/|[a-z]:\\)/i.test(text);
  return (
    !isAbsolutePath &&
    items.every((item) => /^(".*"|\S+)$/.test(item) && mayAccept(parameter, item))
  );
}

function isConcealed([{ secret }, text]: Value): boolean {
  return secret && text === "secret";
}

function shown(text: string | undefined): Sentence {
  return text === undefined ? ["none"] : say`${text}`;
}
