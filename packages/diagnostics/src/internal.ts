// For Rivulet's own packages. It may change in any release.
export * from './index.js';
export { checkServerOptions, type PreparedServer, prepareServer } from './server/prepare.js';
