import { isString } from "../fields/guards.js";
import type { Origin, RawValue, SourceValues } from "../model/origin.js";
import type { Parameter } from "../model/parameter.js";
import type { Use } from "../route/use.js";

export const TYPED: Origin = { source: "argv" };

/** What a flag was given by the uses at these places on the line. */
export function typedValues(
  { type, options }: Parameter,
  places: readonly number[],
  uses: readonly Use[],
): SourceValues {
  const values: RawValue[] = [];
  let times = 0;
  for (const place of places) {
    const { flag, value, isFurther } = uses[place] as Use;
    values.push(value === true && !type.isSwitch ? impliedBy(flag.parameter) : value);
    if (!isFurther) times++;
  }
  return { origin: TYPED, values, places, isRepeated: !!options.once && times > 1 };
}

/** A path still has to be made absolute. */
function impliedBy({ type, options: { implied } }: Parameter): RawValue {
  return type.name === "path" && isString(implied) ? implied : { value: implied };
}
