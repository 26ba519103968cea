process.env.PRODROME_TEST_BROWSER = '1';
await import('./test.mjs');
