// This is the only file that touches omelette. Its constructor acts on `--completion` and `--debug`
// anywhere in `process.argv`, so it is shown a substitute. Its installer and its `reply` end the
// process, so they are never called.
import { basename } from "node:path";
import omelette from "omelette";

export type LoginShell = "bash" | "zsh" | "fish";

/** What one of omelette's hooks asked: the line, and which of its words the cursor is on. */
export interface HookRequest {
  readonly line: string;
  readonly position: number;
}

export function detectShell(shellPath: string | undefined): LoginShell | undefined {
  const instance = construct("program", []);
  // omelette gets only the file's name, or it would take /home/bashir/bin/zsh for bash.
  instance.SHELL = shellPath && basename(shellPath);
  try {
    return instance.getActiveShell();
  } catch {
    return undefined;
  }
}

/** The start-up file that omelette uses, which takes no account of ZDOTDIR or the XDG variables. */
export function startupFile(shell: LoginShell, home: string): string {
  return Object.assign(construct("program", []), {
    SHELL: shell,
    HOME: home,
  }).getDefaultShellInitFile();
}

export function hookScript(program: string, isFish: boolean): string {
  const instance = construct(program, []);
  return isFish ? instance.generateCompletionCodeFish() : instance.generateCompletionCode();
}

/** Reads `--compzsh --compgen POSITION PREVIOUS LINE`. */
export function readHookRequest(argv: readonly string[]): Promise<HookRequest> {
  const [shell = "", compgen = "", position = "", , ...line] = argv;
  // The space keeps a line from being taken for one of omelette's own flags.
  const instance = construct("program", [shell, compgen, position, "", ` ${line.join(" ")}`]);
  return new Promise((resolve) => {
    instance.onAsync("complete", (_, request) =>
      resolve({ line: request.line, position: request.fragment }),
    );
    instance.init();
  });
}

function construct(program: string, words: readonly string[]): ReturnType<typeof omelette> {
  const { argv } = process;
  process.argv = ["", "", ...words];
  try {
    return omelette(program);
  } finally {
    process.argv = argv;
  }
}
