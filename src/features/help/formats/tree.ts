import type { CommandInfo, Description } from "../../../api/help.js";
import { padding } from "../../../toolkit/text/cells.js";
import { printable } from "../../../toolkit/text/printable.js";
import { shown, summaryOf } from "../outline.js";
import { joinBlocks, type Screen } from "../screen.js";

const GAP = 2;
const MIN_TEXT_WIDTH = 20;

interface Branch {
  readonly command: CommandInfo;
  readonly name: string;
  /** The lines drawn before its name, and before the further lines of its text. */
  readonly lead: string;
  readonly trail: string;
}

export function renderTree({ command }: Description, screen: Screen): string {
  const { measure } = screen;
  const branches = branchesOf({ command, name: command.path.join(" "), lead: "", trail: "" });
  const widest = branches.reduce(
    (most, { lead, name }) => Math.max(most, lead.length + measure(name)),
    0,
  );
  const column = Math.min(widest + GAP, Math.max(screen.width - MIN_TEXT_WIDTH, GAP));
  return joinBlocks([
    branches.flatMap(({ command, name, lead, trail }) => {
      const stem = trail + (childrenOf(command).length > 0 ? "│" : "");
      const margin = Math.max(column, stem.length + 1);
      const texts = screen.paragraph(summaryOf(command), margin);
      const fits = lead.length + measure(name) + GAP <= margin;
      const beside = (fits && texts.shift()?.slice(margin)) || "";
      const gap = beside && padding(name, margin - lead.length, measure);
      return [
        lead + screen.paint("name", name) + gap + beside,
        ...texts.map((line) => stem + line.slice(stem.length)),
      ];
    }),
  ]);
}

function branchesOf(branch: Branch): Branch[] {
  const children = childrenOf(branch.command);
  return [
    { ...branch, name: printable(branch.name) },
    ...children.flatMap((command, index) => {
      const [lead, trail] = index < children.length - 1 ? ["├─ ", "│  "] : ["└─ ", "   "];
      return branchesOf({
        command,
        name: command.name,
        lead: branch.trail + lead,
        trail: branch.trail + trail,
      });
    }),
  ];
}

/** Every group has a `help`, which once is enough to show. */
function childrenOf({ commands, path }: CommandInfo): CommandInfo[] {
  return shown(commands).filter(({ builtIn }) => !builtIn || path.length === 1);
}
