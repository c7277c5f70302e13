import { isFunction } from "../model/guards.js";
import type { ActionHandler } from "../model/options.js";
import type { ValueType } from "./value-type.js";

export function actionType(handler: unknown): ValueType {
  return {
    name: "action",
    options: ["when"],
    isSwitch: true,
    handler: handler as ActionHandler,
    fault: isFunction(handler) ? undefined : "needs a function to call",
    convert: () => undefined,
  };
}
