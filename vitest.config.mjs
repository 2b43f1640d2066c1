import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const packages = fileURLToPath(new URL('packages', import.meta.url));

export default defineConfig(({ mode }) => ({
  // Tests import packages by name and get their source.
  resolve: {
    alias: [
      { find: /^@thermolag\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@thermolag\/([\w-]+)\/(\w+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    include: [`{packages/*,apps/*,tools}/test/**/*.${mode === 'verify' ? 'verify' : 'test'}.ts`],
    // Test files share their modules, and so the code that has been compiled and optimised.
    isolate: false,
    // The default spares a core, which is half of a small machine. The accuracy runs have budgets, and keep it.
    ...(mode !== 'verify' && { maxWorkers: '100%' }),
    testTimeout: mode === 'verify' ? 1_800_000 : 120_000,
  },
}));
