// Loaded before each measured Node process.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

if (isMainThread) process.on('exit', () => writeSync(2, `\npeak-kb ${process.resourceUsage().maxRSS}\n`));
