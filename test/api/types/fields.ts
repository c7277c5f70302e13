import { arg, env, flag, inject, parse, type Range, token } from "pintail";
import { create } from "pintail/testing";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";

expectTypeOf(flag.string()).toEqualTypeOf<string | undefined>();
expectTypeOf(flag.string({ default: "a" })).toEqualTypeOf<string>();
expectTypeOf(flag.string({ default: async () => "a" })).toEqualTypeOf<string>();
expectTypeOf(flag.string({ default: process.env.USER })).toEqualTypeOf<string | undefined>();
expectTypeOf(flag.int({ required: true })).toEqualTypeOf<number>();
expectTypeOf(flag.int({ required: Math.random() > 0.5 })).toEqualTypeOf<number | undefined>();
expectTypeOf(flag.number({ list: true, separator: "," })).toEqualTypeOf<number[]>();
expectTypeOf(flag.path({ exists: "file" })).toEqualTypeOf<string | undefined>();
expectTypeOf(flag.boolean()).toEqualTypeOf<boolean>();
expectTypeOf(flag.count()).toEqualTypeOf<number>();
expectTypeOf(flag.choice(["a", "b"])).toEqualTypeOf<"a" | "b" | undefined>();
expectTypeOf(flag.choice(["a", "b"], { default: "a" })).toEqualTypeOf<"a" | "b">();
expectTypeOf(flag.choice(["a", "b"], { list: true })).toEqualTypeOf<("a" | "b")[]>();
expectTypeOf(flag.custom(async (text) => new URL(text))).toEqualTypeOf<URL | undefined>();
expectTypeOf(arg.int()).toEqualTypeOf<number>();
expectTypeOf(arg.int({ optional: true })).toEqualTypeOf<number | undefined>();
expectTypeOf(arg.path({ default: "." })).toEqualTypeOf<string>();
expectTypeOf(arg.string({ list: true, optional: true })).toEqualTypeOf<string[]>();
expectTypeOf(arg.rest()).toEqualTypeOf<string[]>();
flag.int({ list: true, accept: (value) => value > 1024 || "it needs root" });
// @ts-expect-error A predicate that forgets to answer would refuse everything.
flag.int({ accept: () => undefined });
flag.int({ list: true, validate: (value) => expectTypeOf(value).toEqualTypeOf<number>() });

expectTypeOf(flag.bigint({ default: 1n })).toEqualTypeOf<bigint>();
expectTypeOf(flag.duration()).toEqualTypeOf<number | undefined>();
expectTypeOf(arg.date()).toEqualTypeOf<Date>();
expectTypeOf(flag.url({ list: true })).toEqualTypeOf<URL[]>();
expectTypeOf(flag.range({ required: true })).toEqualTypeOf<Range>();
expectTypeOf(flag.map()).toEqualTypeOf<Record<string, string> | undefined>();
expectTypeOf(flag.map({ default: {} })).toEqualTypeOf<Record<string, string>>();
expectTypeOf(flag.int({ arity: 2 })).toEqualTypeOf<number[]>();
expectTypeOf(flag.custom(z.coerce.number(), { default: 1 })).toEqualTypeOf<number>();
expectTypeOf(arg.custom(v.picklist(["a", "b"]))).toEqualTypeOf<"a" | "b">();
expectTypeOf(env.ip({ required: true, secret: true })).toEqualTypeOf<string>();
expectTypeOf(flag.group({ size: flag.int({ default: 1 }) })).toEqualTypeOf<{ size: number }>();
flag.int({ onSet: (value) => expectTypeOf(value).toEqualTypeOf<number>() });

abstract class Database {
  abstract query(): string;
}
expectTypeOf(inject(Database)).toEqualTypeOf<Database>();
expectTypeOf(inject(Database, { optional: true })).toEqualTypeOf<Database | undefined>();
expectTypeOf(inject(token<Date>("now"))).toEqualTypeOf<Date>();
expectTypeOf(inject("anything")).toEqualTypeOf<unknown>();

class Serve {
  port = flag.int({ default: 8080 });
}
expectTypeOf(parse(Serve, [])).toEqualTypeOf<Promise<Serve>>();
expectTypeOf(create(Serve, { port: 1 })).toEqualTypeOf<Serve>();
create(
  { db: flag.group({ host: flag.string(), port: flag.int({ default: 1 }) }) },
  { db: { host: "x" } },
);
// @ts-expect-error a value of the wrong type
create(Serve, { port: "1" });

// @ts-expect-error required contradicts default
flag.int({ required: true, default: 1 });
// @ts-expect-error required contradicts default
flag.boolean({ required: true, default: true });
// @ts-expect-error required contradicts optional
arg.string({ required: true, optional: true });
// @ts-expect-error a default is a value, not text
flag.int({ default: "80" });
// @ts-expect-error a list's default is a list
flag.string({ list: true, default: "a" });
// @ts-expect-error a separator needs a list
flag.string({ separator: "," });
// @ts-expect-error a default outside the choices
flag.choice(["a", "b"], { default: "c" });
// @ts-expect-error bounds are for numbers
flag.string({ min: 1 });
// @ts-expect-error an argument has no letter
arg.string({ short: "a" });
// @ts-expect-error a switch is no list
flag.boolean({ list: true });
// @ts-expect-error a misspelt option
flag.string({ defualt: "a" });
// @ts-expect-error a setting has no letter
env.string({ short: "a" });
// @ts-expect-error an implied value outside the choices
flag.choice(["a"], { implied: "b" });
// @ts-expect-error implied contradicts arity
flag.string({ implied: "a", arity: 2 });
// @ts-expect-error a duration's default is in milliseconds
flag.duration({ default: "1s" });
