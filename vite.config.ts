import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { hosting } from './scripts/hosting-plugin.ts';
import { ISOLATION_HEADERS, PAGE_HEADERS } from './src/hosting/headers.ts';

// A language level without `using` declarations, so that they are compiled away.
const target = 'es2023';

export default defineConfig({
  base: './',
  plugins: [react(), hosting()],
  oxc: { target },
  build: { outDir: 'dist/web', target, license: { fileName: 'licences.md' } },
  worker: { format: 'es' },
  server: { headers: ISOLATION_HEADERS },
  preview: { headers: PAGE_HEADERS },
});
