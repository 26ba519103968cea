import { createClient } from '@prodrome/client';

export { unwrap, type Schemas } from '@prodrome/client';

/** Acts with the browser's session. */
export const api = createClient();

/** The largest page that every list gives. */
export const FULL_PAGE = 1000;
