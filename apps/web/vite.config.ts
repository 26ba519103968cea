import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defaultClientConditions, defineConfig } from 'vite';

export default defineConfig({
  plugins: [svelte()],
  resolve: { conditions: ['prodrome-source', ...defaultClientConditions] },
  // The Content-Security-Policy allows no data: fonts, so nothing is inlined.
  build: { assetsInlineLimit: 0, reportCompressedSize: false },
  server: { proxy: { '/api': process.env.PRODROME_URL ?? 'http://127.0.0.1:4650' } },
});
