// Each kernel takes the number of a chunk of work and of the thread that runs it, then addresses and sizes.
// Threads share the memory and have their own globals, so nothing here may allocate or hold static data.
// Rows of doubles are padded with zeros to an even `stride`, unless the kernel says otherwise.
export { encodeByteRows } from './byte-screen';
export { distanceTable } from './distance';
export { gatherSums } from './gather';
export { kernelAverages } from './kernel-average';
export { mahalanobis } from './mahalanobis';
export { columnProducts, multiply } from './multiply';
export { encodeRows, projectRows } from './prepare';
export { search } from './search';
