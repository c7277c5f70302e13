// The build embeds the shell scripts as text.
declare module "*.bash" {
  const text: string;
  export default text;
}
declare module "*.zsh" {
  const text: string;
  export default text;
}
declare module "*.fish" {
  const text: string;
  export default text;
}
declare module "*.nu" {
  const text: string;
  export default text;
}
declare module "*.ps1" {
  const text: string;
  export default text;
}

declare module "cross-spawn" {
  const spawn: typeof import("node:child_process").spawn;
  export default spawn;
}

declare module "omelette" {
  interface Omelette {
    HOME: string;
    SHELL: string | undefined;
    getActiveShell(): "bash" | "zsh" | "fish";
    getDefaultShellInitFile(): string;
    generateCompletionCode(): string;
    generateCompletionCodeFish(): string;
    onAsync(event: "complete", handler: (name: unknown, request: OmeletteRequest) => void): void;
    init(): void;
  }
  interface OmeletteRequest {
    readonly fragment: number;
    readonly line: string;
  }
  export default function omelette(program: string): Omelette;
}

// The build embeds the files that run on their own: those that `pintail build` writes, and the watch of Tab.
declare module "*.cjs?text" {
  const text: string;
  export default text;
}
