export { openApiDocument } from './create-app.ts';
export type { ServeOptions } from './settings/settings.ts';
export { type RunningServer, startServer } from './start-server.ts';
