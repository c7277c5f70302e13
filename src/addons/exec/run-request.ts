import { withoutSecrets } from "../../kernel/run/errors/secrets.js";
import { excerpt } from "../../toolkit/text/quote.js";
import { ExecError } from "./error.js";
import type { ExecResult, ProcessRequest, RunOptions } from "./options.js";
import { type Outcome, runProcess } from "./process.js";

const MAX_COMMAND_LENGTH = 500;
const MAX_STDERR_LENGTH = 2000;

/** Runs a request, and turns any failure into an error that holds no secret. */
export async function runRequest(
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
  const maskSecrets = (text: string): string => withoutSecrets(text, secrets);
  const details = {
    exitCode,
    signal,
    command: request.command,
    stdout: maskSecrets(stdout),
    stderr: maskSecrets(stderr),
  };
  // The message quotes the end of stderr, because that is where a program says why it stopped.
  const errorOutput = details.stderr.trimEnd();
  const tail =
    errorOutput.length > MAX_STDERR_LENGTH
      ? `...${errorOutput.slice(-MAX_STDERR_LENGTH)}`
      : errorOutput;
  const headline = `${excerpt(request.command, MAX_COMMAND_LENGTH)}: ${maskSecrets(reason)}`;
  throw new ExecError(tail ? `${headline}\n${tail}` : headline, details);
}
