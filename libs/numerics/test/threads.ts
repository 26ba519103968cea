// Run as a process by team.spec.ts: prints a digest of every threaded kernel's results for each thread count.
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import {
  columnProducts,
  createRandom,
  gaussianKernel,
  kernelAverages,
  mahalanobis,
  multiply,
  nearestNeighbours,
  setThreadCount,
} from '../src/index.ts';

function digest(): string {
  const random = createRandom(1);
  const [reference, queries] = [5000, 700].map((count) => new Float64Array(count * 40).map(random.normal));
  const { indices, squared } = nearestNeighbours(queries, reference, 40, 9);
  const kernel = gaussianKernel(queries, reference, 40, 0.02);
  const products = columnProducts(reference, 40, reference, 40);
  const [distances, ...squares] = Array.from({ length: 41 }, () => new Float64Array(5000));
  mahalanobis(reference, products, 40, distances, squares);
  const hash = createHash('sha256');
  for (const part of [
    indices,
    squared,
    kernel,
    products,
    distances,
    ...squares,
    multiply(kernel, reference, 5000),
    kernelAverages(queries, reference, 40, [1]),
  ])
    hash.update(part);
  return hash.digest('hex');
}

async function run() {
  let started = 0;
  process.on('worker', () => started++);
  setThreadCount(1);
  const digests = [digest()];
  setThreadCount(3);
  digests.push(digest());
  // Lets the workers finish starting, so that they take part in the last round.
  await sleep(700);
  digests.push(digest());
  return { digests, started };
}

if (!isMainThread) parentPort!.postMessage(await run());
else if (process.argv[2] === 'worker')
  new Worker(import.meta.filename).on('message', (result) => console.log(JSON.stringify(result)));
else console.log(JSON.stringify(await run()));
