// Makes this process look the same to a program on every real machine.

const { mkdirSync } = process.getBuiltinModule("node:fs");
const { syncBuiltinESMExports } = process.getBuiltinModule("node:module");
const os = process.getBuiltinModule("node:os");
const { join } = process.getBuiltinModule("node:path");

/** The two differ in every respect, so that a value which depends on one of them shows itself. */
const MACHINES = {
  first: { name: "first", cores: 1 },
  second: { name: "second", cores: 64 },
};

export type Machine = keyof typeof MACHINES;

/** Without these, a module could not start another program, or find what it imports. */
const NEEDED = /^(PATH|PATHEXT|SYSTEMROOT|COMSPEC|NODE_OPTIONS|NODE_PATH)$/i;

interface Surroundings {
  readonly scratch: string;
  readonly keepsFolder: boolean;
  readonly keptVariables: readonly string[];
}

export function pretendToBe(
  machine: Machine,
  { scratch, keepsFolder, keptVariables }: Surroundings,
): void {
  const { name, cores } = MACHINES[machine];
  const [cwd, home, temporary] = ["work", "home", "temp"].map((part) => {
    const folder = join(scratch, `${name}-${part}`);
    mkdirSync(folder);
    return folder;
  }) as [string, string, string];
  if (!keepsFolder) process.chdir(cwd);
  const made = {
    HOME: home,
    USERPROFILE: home,
    PWD: process.cwd(),
    TMPDIR: temporary,
    TEMP: temporary,
    TMP: temporary,
    TZ: "UTC",
  };
  for (const variable of Object.keys(process.env)) {
    if (!NEEDED.test(variable) && !keptVariables.includes(variable)) delete process.env[variable];
  }
  for (const [variable, value] of Object.entries(made)) process.env[variable] ??= value;

  const [cpu] = os.cpus();
  Object.assign(os, {
    hostname: () => `${name}-host`,
    userInfo: () => ({
      username: `${name}-user`,
      uid: cores,
      gid: cores,
      shell: null,
      homedir: home,
    }),
    availableParallelism: () => cores,
    cpus: () => Array.from({ length: cores }, () => cpu),
    totalmem: () => cores * 2 ** 30,
  });
  syncBuiltinESMExports();
}
