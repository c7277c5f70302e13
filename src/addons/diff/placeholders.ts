// The words that stand in a description for what would differ from one machine to the next.

/** Stands for a text that differed between two loads of one module. */
export const VARIES = "$VARIES";

/** Each stands for a folder, at the start of a path. */
export const FOLDERS = {
  cwd: "$PWD",
  home: "$HOME",
  temporary: "$TMPDIR",
  module: "$MODULE_DIR",
  package: "$PACKAGE_DIR",
} as const;

export function hasPlaceholder(text: string): boolean {
  return [VARIES, ...Object.values(FOLDERS)].some((word) => text.includes(word));
}
