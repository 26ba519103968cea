export { describeInterfaces } from './create-app.ts';
export { resetPassword } from './core/users/reset-password.ts';
export type { ServeOptions } from './platform/settings/settings.ts';
export { type RunningServer, startServer } from './start-server.ts';
