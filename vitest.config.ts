import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Node 20 has no `using` declarations, so they are compiled away.
  oxc: { target: 'node20' },
  // Loading the engine anew for each file would double the time, and no test changes a module's state.
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000, isolate: false },
});
