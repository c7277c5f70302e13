import { DeclarationError } from "../../api/errors.js";
import { isClass } from "./command.js";
import { type Declaration, declarationOf, type GroupDeclaration } from "./declaration.js";
import type { Fields } from "./fields.js";
import { isObject, isString } from "./guards.js";
import { construct, fieldsOfObject } from "./holders.js";
import { kebabCase } from "./names.js";

const MAX_GROUP_DEPTH = 16;

/** An object that has declared fields: a command, or one of its `flag.group`s. */
export interface Holder {
  readonly instance: object;
  readonly fields: Fields;
}

/** A declared field, of the command itself or of a group within it. */
export interface Member {
  readonly declaration: Declaration;
  /** The path from the command: `db.host`. */
  readonly field: string;
  readonly holder: object;
  readonly key: string;
  /** The prefixes of the groups around it, outermost first. */
  readonly prefixes: readonly string[];
  /** For a group, the object that its field holds. */
  readonly nested?: object;
}

/** Every declared field, with each group followed by its members. */
export function membersOf({ instance, fields }: Holder, command: string, group?: Member): Member[] {
  const members: Member[] = [];
  for (const [key, declaration] of fields) {
    const field = group ? `${group.field}.${key}` : key;
    const member = { declaration, field, holder: instance, key, prefixes: group?.prefixes ?? [] };
    if (group && !["flag", "setting", "group"].includes(declaration.role)) {
      const problem = `a group holds only flags and settings; move ${declaration.maker}() out of it`;
      throw new DeclarationError(problem, { command, field });
    }
    if (declaration.role === "group") members.push(...openGroup(declaration, member, command));
    else members.push(member);
  }
  return members;
}

function openGroup(declaration: GroupDeclaration, member: Member, command: string): Member[] {
  const fail = (problem: string): never => {
    throw new DeclarationError(`flag.group() ${problem}`, { command, field: member.field });
  };
  const { options = {} } = declaration;
  const { prefix = kebabCase(member.key), ...others } = isObject(options) ? options : { options };
  if (!isString(prefix) || /^-|[\s=]/.test(prefix) || Object.keys(others).length > 0) {
    return fail('takes one option: "prefix", a name without a leading dash, white space or =');
  }
  if (member.field.split(".").length > MAX_GROUP_DEPTH) fail("contains itself");
  const holder = holderFor(declaration.members, command);
  if (!holder?.fields.size) return fail("needs an object or a class whose fields declare flags");
  const prefixes = [...member.prefixes, prefix.replace(/-$/, "")].filter(Boolean);
  const group = { ...member, prefixes, nested: holder.instance };
  return [group, ...membersOf(holder, command, group)];
}

function holderFor(members: unknown, command: string): Holder | undefined {
  if (isClass(members)) return construct(() => new members(), command);
  if (!isObject(members) || declarationOf(members)) return undefined;
  const fields = fieldsOfObject(members, command);
  // A plain object is copied, so that it can be shared. An instance may have private state.
  if (Object.getPrototypeOf(members) !== Object.prototype) return { instance: members, fields };
  const copied = Object.entries(Object.getOwnPropertyDescriptors(members)).map(([key, held]) => [
    key,
    { ...held, configurable: true },
  ]);
  return { instance: Object.defineProperties({}, Object.fromEntries(copied)), fields };
}
