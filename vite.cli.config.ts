import { defineConfig } from 'vite';

// Node 20 has no `using` declarations, so they are compiled away.
const target = 'node20';

// Node takes a millisecond to load a module, however small. Each group has what it imports, unless an earlier one has.
const groups = [
  { name: 'kernels', test: /src\/engine\/tasks\/helper\.ts/ },
  { name: 'reading', test: /src\/engine\/(formats\/(lines|gzip|encoding|byte-writer)|model\/columns)\.ts/ },
  {
    name: 'process',
    test: /src\/cli\/(context|failure|getopt|help-text|version|io\/(outputs|file-source))\.ts|package\.json/,
  },
  { name: 'records', test: /src\/(cli\/commands\/obi\/command|engine\/records\/(transform|summary))\.ts/ },
];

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
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js', codeSplitting: { groups } },
    },
  },
});
