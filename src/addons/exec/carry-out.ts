import { excerpt } from "../../toolkit/text/printable.js";
import { withoutSecrets } from "../../toolkit/text/secrets.js";
import { ExecError } from "./error.js";
import type { ExecResult, ProcessRequest, RunOptions } from "./options.js";
import { type Outcome, runProcess } from "./process.js";

const MAX_COMMAND_LENGTH = 500;
const QUOTED_STDERR = 2000;

/** Runs a request, and turns any failure into an error that holds no secret. */
export async function carryOut(
  { runner, ...request }: ProcessRequest & RunOptions,
  secrets: readonly string[],
): Promise<ExecResult> {
  request.signal?.throwIfAborted();
  const outcome: Partial<Outcome> = (await (runner ?? runProcess)(request)) ?? {};
  const {
    exitCode = 0,
    stdout = "",
    stderr = "",
    signal,
    reason = `it exited with ${exitCode}`,
  } = outcome;
  if (exitCode === 0) return { exitCode, stdout, stderr };
  const hide = (text: string): string => withoutSecrets(text, secrets);
  const facts = {
    exitCode,
    signal,
    command: request.command,
    stdout: hide(stdout),
    stderr: hide(stderr),
  };
  // Its end, since that is where a program says why it stopped.
  const said = facts.stderr.trimEnd();
  const tail = said.length > QUOTED_STDERR ? `...${said.slice(-QUOTED_STDERR)}` : said;
  const headline = `${excerpt(request.command, MAX_COMMAND_LENGTH)}: ${hide(reason)}`;
  throw new ExecError(tail ? `${headline}\n${tail}` : headline, facts);
}
