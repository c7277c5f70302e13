import assert from "node:assert/strict";
import { test } from "node:test";
import { binding } from "pintail";
import { check, invoke } from "pintail/testing";
import { App, options } from "../src/app.js";
import { Clock } from "../src/clock.js";

/** Runs a command line in this process, with a clock that has stopped at the given hour. */
function runAt(hour: number, line: string) {
  const stoppedClock = binding(Clock, { useValue: { hour: () => hour } });
  return invoke(App, line, { ...options, overrides: [stoppedClock] });
}

test("greet says good morning before noon", async () => {
  const { stdout } = await runAt(9, "greet Ada");
  assert.equal(stdout, "Good morning, Ada!\n");
});

test("greet can shout", async () => {
  const { stdout } = await runAt(15, "greet Ada --shout");
  assert.equal(stdout, "HELLO, ADA!\n");
});

test("greet refuses a blank name", async () => {
  const { exitCode, stderr } = await runAt(9, "greet ' '");
  assert.equal(exitCode, 2);
  assert.match(stderr, /must not be blank/);
});

test("the commands are declared without mistakes", async () => {
  assert.deepEqual(await check(App, options), []);
});
