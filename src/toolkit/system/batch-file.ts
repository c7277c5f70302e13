/**
 * A `.cmd` file that gives Node the script of the same name. It finds that by `%~dpn0`, its own path
 * less the extension, so no name has to be quoted for cmd.
 *
 * For a plain `node`, cmd would first try the working directory, and run any `node.cmd` or `node.js`
 * there. `%~$PATH:n` searches PATH alone, and `endlocal` keeps the variable from the program.
 */
export const NODE_BATCH_FILE = [
  "@setlocal",
  '@for %%n in (node.exe) do @set "node=%%~$PATH:n"',
  '@if not defined node set "node=node"',
  '@endlocal & "%node%" "%~dpn0" %*',
  "",
].join("\r\n");
