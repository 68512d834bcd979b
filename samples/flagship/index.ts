// For the benchmark, which measures this very job.
export { createTable, openSqlite } from './database.js';
export { DeadLetters } from './dead-letters.js';
export { generate } from './generate.js';
export { enrich } from './job.js';
export { scoreOf } from './scores-api.js';
