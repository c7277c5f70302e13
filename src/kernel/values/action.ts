import type { ValueType } from "../../api/value-type.js";
import { isFunction } from "../fields/guards.js";
import type { ActionHandler } from "../model/options.js";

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
