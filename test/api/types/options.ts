import { arg, type Context, env, flag } from "pintail";
import { expectTypeOf } from "vitest";
import { z } from "zod";

declare const maybe: boolean;
type Entries = Record<string, string>;

// A boolean with three states.
expectTypeOf(flag.boolean({ optional: true })).toEqualTypeOf<boolean | undefined>();
expectTypeOf(env.boolean({ optional: true })).toEqualTypeOf<boolean | undefined>();
expectTypeOf(flag.boolean({ nextWord: true })).toEqualTypeOf<boolean>();
expectTypeOf(flag.boolean({ nextWord: true, optional: true })).toEqualTypeOf<boolean | undefined>();
// @ts-expect-error A setting has no words.
env.boolean({ nextWord: true });
expectTypeOf(flag.boolean({ optional: maybe })).toEqualTypeOf<boolean | undefined>();
expectTypeOf(flag.boolean({ optional: false })).toEqualTypeOf<boolean>();
expectTypeOf(flag.boolean({ optional: true, default: true })).toEqualTypeOf<boolean>();
expectTypeOf(env.boolean({ optional: true, default: async () => true })).toEqualTypeOf<boolean>();
expectTypeOf(
  flag.boolean({ optional: true, default: (ctx) => (ctx.env.CI ? true : undefined) }),
).toEqualTypeOf<boolean | undefined>();

// An optional value in the next word, and hidden names.
expectTypeOf(flag.int({ implied: 0, nextWord: true })).toEqualTypeOf<number | undefined>();
expectTypeOf(flag.int({ implied: 0, nextWord: true, default: 1 })).toEqualTypeOf<number>();
expectTypeOf(flag.int({ implied: 0, nextWord: maybe, list: true })).toEqualTypeOf<number[]>();
flag.string({ hiddenAliases: ["old"] as const });
flag.boolean({ hiddenAliases: ["old"] });
flag.action(() => undefined, { hiddenAliases: ["old"] });

// A flag that can be turned off.
expectTypeOf(flag.path({ negatable: true })).toEqualTypeOf<string | false | undefined>();
expectTypeOf(flag.path({ negatable: maybe })).toEqualTypeOf<string | false | undefined>();
expectTypeOf(flag.path({ negatable: false })).toEqualTypeOf<string | undefined>();
expectTypeOf(flag.path({ negatable: true, default: "a" })).toEqualTypeOf<string | false>();
expectTypeOf(flag.int({ negatable: true, default: false })).toEqualTypeOf<number | false>();
expectTypeOf(flag.int({ negatable: true, required: true })).toEqualTypeOf<number | false>();
expectTypeOf(flag.int({ negatable: true, arity: 2 })).toEqualTypeOf<number[] | false>();
expectTypeOf(flag.string({ negatable: true, list: true, default: false })).toEqualTypeOf<
  string[] | false
>();
expectTypeOf(flag.choice(["a"], { negatable: true, default: false })).toEqualTypeOf<"a" | false>();
expectTypeOf(flag.custom(Number, { negatable: true })).toEqualTypeOf<number | false | undefined>();
expectTypeOf(flag.map({ negatable: true, default: {} })).toEqualTypeOf<Entries | false>();
expectTypeOf(flag.json({ negatable: true, schema: z.number(), default: false })).toEqualTypeOf<
  number | false
>();
flag.int({
  onSet: (value) => expectTypeOf(value).toEqualTypeOf<number | false>(),
  validate: (value) => expectTypeOf(value).toEqualTypeOf<number>(),
  accept: (value) => expectTypeOf(value).toEqualTypeOf<number>(),
  complete: ({ word }, ctx) => [word, ctx.cwd],
  default: (ctx) => ctx.argv.length || false,
  negatable: true,
});
// @ts-expect-error only a negatable flag can be false
flag.string({ default: false });
// @ts-expect-error only a negatable flag can be false
flag.string({ negatable: false, default: false });
// @ts-expect-error the callback must be ready for false
flag.string({ negatable: true, onSet: (value: string) => value });

// A default function is given the context.
flag.boolean({ default: (ctx) => expectTypeOf(ctx).toEqualTypeOf<Context>() });
expectTypeOf(flag.string({ default: (ctx) => ctx.cwd })).toEqualTypeOf<string>();
expectTypeOf(flag.string({ default: ({ env }) => env.USER })).toEqualTypeOf<string | undefined>();
expectTypeOf(arg.path({ default: async (ctx) => ctx.cwd })).toEqualTypeOf<string>();
expectTypeOf(env.string({ list: true, default: (ctx) => ctx.argv })).toEqualTypeOf<string[]>();
expectTypeOf(flag.count({ default: (ctx) => ctx.argv.length })).toEqualTypeOf<number>();
expectTypeOf(flag.choice(["a", "b"], { default: (_ctx) => "a" })).toEqualTypeOf<"a" | "b">();
flag.custom((text): unknown => text, { default: (ctx) => ctx.cwd });
flag.json({ default: (ctx) => ctx.cwd });
// @ts-expect-error it is given nothing but the context
flag.string({ default: (size: number) => "-".repeat(size) });

// It may go with required, and the value is then sure.
const user = (ctx: Context) => ctx.env.USER;
expectTypeOf(flag.string({ required: true, default: user })).toEqualTypeOf<string>();
expectTypeOf(arg.string({ required: true, default: (ctx) => user(ctx) })).toEqualTypeOf<string>();
expectTypeOf(env.int({ required: true, default: async () => undefined })).toEqualTypeOf<number>();
expectTypeOf(flag.string({ required: maybe, default: user })).toEqualTypeOf<string | undefined>();
expectTypeOf(flag.int({ required: true, list: true, default: () => undefined })).toEqualTypeOf<
  number[]
>();
expectTypeOf(arg.int({ required: true, list: true, default: () => [1] })).toEqualTypeOf<number[]>();
expectTypeOf(flag.map({ required: true, default: () => undefined })).toEqualTypeOf<Entries>();
expectTypeOf(arg.map({ required: true, default: () => undefined })).toEqualTypeOf<Entries>();
expectTypeOf(flag.boolean({ required: true, default: () => undefined })).toEqualTypeOf<boolean>();
expectTypeOf(arg.boolean({ required: true, default: () => undefined })).toEqualTypeOf<boolean>();
export class Remote {
  remote = flag.string();
  app = flag.string({ required: true, default: () => this.remote });
}
expectTypeOf<Remote["app"]>().toEqualTypeOf<string>();

// Lists and maps.
expectTypeOf(flag.int({ list: true, merge: true, minItems: 1 })).toEqualTypeOf<number[]>();
expectTypeOf(flag.int({ arity: "many", merge: true, maxItems: 3 })).toEqualTypeOf<number[]>();
expectTypeOf(arg.int({ list: true, merge: true, minItems: 2 })).toEqualTypeOf<number[]>();
expectTypeOf(env.int({ list: true, merge: true, maxItems: 2 })).toEqualTypeOf<number[]>();
expectTypeOf(flag.map({ merge: true, assign: ":" })).toEqualTypeOf<Entries | undefined>();
expectTypeOf(arg.map({ merge: true, bare: "1" })).toEqualTypeOf<Entries>();
expectTypeOf(env.map({ merge: true, assign: ":", default: {} })).toEqualTypeOf<Entries>();

// Numbers as choices.
expectTypeOf(flag.choice([1, 2, 3])).toEqualTypeOf<1 | 2 | 3 | undefined>();
expectTypeOf(flag.choice([1, "auto"], { default: "auto" })).toEqualTypeOf<1 | "auto">();
expectTypeOf(arg.choice([1, 2])).toEqualTypeOf<1 | 2>();
expectTypeOf(env.choice([1, 2], { list: true })).toEqualTypeOf<(1 | 2)[]>();
// @ts-expect-error a choice is a string or a number
flag.choice([true, false]);

// JSON.
const schema = z.object({ id: z.string().transform(Number) });
type Item = { id: number };
expectTypeOf(flag.json()).toEqualTypeOf<unknown>();
expectTypeOf(arg.json()).toEqualTypeOf<unknown>();
expectTypeOf(env.json({ default: { id: 1 } })).toEqualTypeOf<unknown>();
expectTypeOf(flag.json({ list: true })).toEqualTypeOf<unknown[]>();
expectTypeOf(flag.json({ schema })).toEqualTypeOf<Item | undefined>();
expectTypeOf(flag.json({ schema, default: { id: 1 } })).toEqualTypeOf<Item>();
expectTypeOf(env.json({ schema, required: true })).toEqualTypeOf<Item>();
expectTypeOf(arg.json({ schema })).toEqualTypeOf<Item>();
expectTypeOf(arg.json({ schema, optional: true })).toEqualTypeOf<Item | undefined>();
expectTypeOf(flag.json({ schema, list: true })).toEqualTypeOf<Item[]>();
flag.json({ accept: (item) => item.id > 0, default: (ctx) => ({ id: ctx.argv.length }), schema });
flag.json({ validate: (value) => expectTypeOf(value).toEqualTypeOf<unknown>() });
// @ts-expect-error without a schema nothing is known of the value
export const unchecked: number = flag.json({ required: true });
