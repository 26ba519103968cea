// Sizes that the TypeScript side and the AssemblyScript kernels must agree on. Both compile this file.

/** Principal axes in the coarse screen and in a leaf's box. The kernels are unrolled for this number. */
export const AXES = 16;
/** Rows whose 16-bit codes are interleaved, to be screened together. */
export const PANEL_ROWS = 8;
export const LEAF_ROWS = 128;
/** Single-precision numbers that describe a leaf: its box's low corner, its high corner, and its mean. */
export const LEAF_FLOATS = 3 * AXES;
/** The longest coded vector. Any longer, and a dot product with a squared norm would overflow 32 bits. */
export const CODE_RADIUS = 32000;
/** Queries that one thread takes through the leaves together. */
export const GROUP_QUERIES = 128;
/** Room for one query's search state, and for the head of each of its probes. */
export const QUERY_BYTES = 144;
export const PROBE_BYTES = 48;
/** Rows too close to call by their codes that one query can put aside. */
export const CLOSE_CALLS = 16;
/** Rows in one thread's share of preparing an index, a multiple of PANEL_ROWS. */
export const PREPARE_ROWS = 2048;
/** One thread's share of a table of distances or of a product. */
export const CHUNK_QUERIES = 32;
export const CHUNK_ROWS = 4096;
/** Queries in one thread's share of kernel averages. */
export const AVERAGE_QUERIES = 8;
