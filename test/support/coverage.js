// Vitest ends its workers with a signal, and Node then writes no coverage for `npm run coverage`.
import { takeCoverage } from "node:v8";
import { afterAll } from "vitest";

afterAll(() => takeCoverage());
