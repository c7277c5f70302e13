import type { CommandInfo, ParameterInfo, SyntaxInfo } from "../../describe/index.js";
import { type Change, type Kind, plainText, type Sentence, say } from "../change.js";

/** What holds for the whole of one comparison. */
export interface Scope {
  readonly oldSyntax: SyntaxInfo;
  readonly newSyntax: SyntaxInfo;
  readonly changes: Change[];
}

/** Records a change. */
export type Report = (kind: Kind, code: string, sentence: Sentence) => void;

/** One command, as it is before and after the release. */
export class Pair {
  readonly before: CommandInfo;
  readonly after: CommandInfo;
  readonly scope: Scope;
  readonly parent: Pair | undefined;
  /** The sentences that this command has reported, or left to another. */
  private readonly said = new Set<string>();
  /** For a default command, the same command under its name. */
  private readonly named: Pair | undefined;

  constructor(before: CommandInfo, after: CommandInfo, scope: Scope, parent?: Pair, named?: Pair) {
    this.before = before;
    this.after = after;
    this.scope = scope;
    this.parent = parent;
    this.named = named;
  }

  /** The pairs above this one, nearest first. */
  get ancestors(): Pair[] {
    return this.parent ? [this.parent, ...this.parent.ancestors] : [];
  }

  /** Whether both sides have the facts that help leaves out. */
  get isDetailed(): boolean {
    return !!(this.before.details && this.after.details);
  }

  /** Help leaves out what is hidden, so if it wrote the new side, such a thing may still be there. */
  kindOfLoss(wasHidden: boolean): Kind {
    return wasHidden && !this.after.details ? "unknown" : "breaking";
  }

  isGone(subject: Sentence): Sentence {
    return this.after.details ? say`${subject} is gone` : say`${subject} is gone, or is now hidden`;
  }

  report: Report = (kind, code, sentence) => {
    const text = plainText(sentence);
    const isRepeat = this.said.has(text) || this.named?.said.has(text);
    this.said.add(text);
    if (isRepeat) return;
    const { path } = this.after;
    const inDefaultCommand = path.length === this.parent?.after.path.length;
    this.scope.changes.push({ kind, code, path, inDefaultCommand, sentence });
  };

  /** A change to an inherited parameter is reported once, at the highest command that has it. */
  reportOn({ inherited }: Pick<ParameterInfo, "inherited">): Report {
    return (kind, code, sentence) => {
      const text = plainText(sentence);
      if (inherited && this.ancestors.some(({ said }) => said.has(text))) return;
      this.report(kind, code, sentence);
    };
  }
}

/** Reports something that was not deprecated before and is now. */
export function compareDeprecation(
  subject: string,
  before: { readonly deprecated: boolean | string },
  { deprecated }: { readonly deprecated: boolean | string },
  report: Report,
): void {
  if (before.deprecated || !deprecated) return;
  const advice = deprecated === true ? "" : `: ${deprecated}`;
  report("deprecated", "deprecated", say`${subject} is deprecated${[advice]}`);
}
