import { defineConfig } from 'vite';

// Node 20 has no `using` declarations, so they are compiled away.
const target = 'node20';

export default defineConfig({
  publicDir: false,
  oxc: { target },
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target,
    outDir: 'dist/cli',
    rolldownOptions: {
      input: {
        swarmscope: 'src/cli/main.ts',
        'helper-thread': 'src/cli/helper-thread.ts',
        'script-thread': 'src/cli/script-thread.ts',
      },
      // In one folder, so that every chunk finds the helper thread and the page by the same relative path.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
