import type { ActionHandler, ValueType } from "../../api/value-type.js";
import { isFunction } from "../fields/guards.js";

export function actionType(handler: unknown): ValueType {
  return {
    name: "action",
    isSwitch: true,
    handler: handler as ActionHandler,
    fault: isFunction(handler) ? undefined : "needs a function to call",
    convert: () => undefined,
  };
}
