import { FEATURES } from "../../features/index.js";

/** The table of features for a test, whose injector has the test's `overrides`. */
export function featuresWith(overrides: unknown): typeof FEATURES {
  if (overrides === undefined) return FEATURES;
  const inject: typeof FEATURES.inject = async () => {
    const { createInjector } = await FEATURES.inject();
    return { createInjector: (options, host) => createInjector(options, host, overrides) };
  };
  return { ...FEATURES, inject };
}
