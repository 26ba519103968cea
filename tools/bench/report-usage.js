// Loaded before each measured Node process.
import { writeSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

function report() {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  writeSync(2, `\nusage ${maxRSS} ${(userCPUTime + systemCPUTime) / 1e6}\n`);
}

if (isMainThread) process.on('exit', report);
