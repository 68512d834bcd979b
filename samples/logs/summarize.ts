import { lineParser, readLines } from '@rivulet/formats';
import { pipeline } from '@rivulet/pipeline';

const parse = lineParser({
  // 203.0.113.7 - - [10/Mar/2025:13:55:36 +0000] "GET /cart HTTP/1.1" 200 2326
  request: {
    pattern: /^\S+ \S+ \S+ \[[^\]]{1,40}\] "[^"]*" (?<status>\d{3}) (?:(?<bytes>\d+)|-)/,
    columns: { status: Number, bytes: 'integer' },
  },
  // 2025/03/10 13:55:40 [error] 31#31: *9 connect() failed
  problem: {
    pattern: /^\d{4}\/\d\d\/\d\d [\d:]{8} \[(?<level>warn|error|crit|alert|emerg)\] /,
    columns: { level: 'string' },
  },
});

const [file] = process.argv.slice(2);
const statuses = new Map<string, number>();
const levels = new Map<string, number>();
let bytesSent = 0;
let unreadable = 0;

function count(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function list(counts: Map<string, number>): string {
  return Array.from(counts, ([key, total]) => `${total} ${key}`).join(', ') || 'none';
}

if (file === undefined && process.stdin.isTTY) {
  console.error('Usage: node samples/dist/summarize-log.js <nginx log, plain or gzipped>');
  process.exit(2);
}

try {
  // An error log quotes whatever bytes a client sent. Latin-1 takes them all, and the patterns need only ASCII.
  const lines = readLines(file ?? process.stdin, { encoding: 'latin1', skipEmptyLines: true });
  const { unmatched } = await pipeline(lines, { name: 'log', onDeadLetter: () => unreadable++ })
    .select(parse, { name: 'parse' })
    .cases({
      request: (record) => record.kind === 'request',
      problem: (record) => record.kind === 'problem',
    })
    .forEachCase({
      request: ({ status, bytes }) => {
        count(statuses, `${Math.floor(status / 100)}xx`);
        bytesSent += bytes ?? 0;
      },
      // A lane that paged someone would have its own limits: { task, rateLimit, retry }.
      problem: { task: ({ level }) => count(levels, level), concurrency: 1 },
    });

  console.log(`Requests: ${list(statuses)}; ${bytesSent} bytes sent`);
  console.log(`Problems: ${list(levels)}`);
  console.log(`Other lines: ${unmatched} unmatched, ${unreadable} unreadable`);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
