const HIGHEST = 255;

/** The system keeps only the low byte, so 256 would otherwise pass for success. */
export function asExitCode(code: unknown): number {
  return Number.isInteger(code) && Number(code) >= 0 && Number(code) <= HIGHEST ? Number(code) : 1;
}
