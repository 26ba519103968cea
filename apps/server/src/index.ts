export { describeInterfaces } from './create-app.ts';
export { resetPassword } from './users/reset-password.ts';
export type { ServeOptions } from './settings/settings.ts';
export { type RunningServer, startServer } from './start-server.ts';
