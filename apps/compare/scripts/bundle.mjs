// Bundles the program with everything that it needs. What is imported with import() becomes a chunk of its own,
// so a plain run reads neither the charting library nor the benchmarks.
import { rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['src/main.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  // Not 'node': the libraries' portable builds are ES modules, which shrink to what is used and start sooner.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'node20',
  legalComments: 'linked',
  external: ['node:*', 'stream'],
  // The CommonJS libraries in the bundle call require() for Node's own modules.
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
});
