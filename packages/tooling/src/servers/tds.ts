import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { TdsReader } from './tds-reader.js';

/** A statement as it arrived. The rows of a bulk load come with its `insert bulk`. */
export interface TdsRequest {
  sql: string;
  params?: Record<string, unknown>;
  rows?: unknown[][];
}

export interface TdsAnswer {
  rows?: Record<string, string | number | boolean | null>[];
  /** For the columns, in place of the rows' keys, which cannot repeat. */
  names?: string[];
  error?: number;
  notice?: number;
  rollsBack?: boolean;
  hangsUp?: boolean;
}

export interface TdsServer extends AsyncDisposable {
  /** For mssql's `ConnectionPool`. */
  config: { server: string; port: number; user: string; password: string; options: { encrypt: false } };
  requests: TdsRequest[];
  close(): Promise<void>;
}

const [BATCH, RPC, BULK, LOGIN, PRELOGIN] = [1, 3, 7, 16, 18];
const COLLATION = [0x09, 0x04, 0xd0, 0x00, 0x34];
const DESCRIPTOR = [8, 1, 0, 0, 0, 0, 0, 0, 0];

const uint16 = (value: number): number[] => [value & 255, value >> 8];
const uint32 = (value: number): number[] => [...uint16(value & 0xffff), ...uint16(value >>> 16)];
const utf16 = (text: string): number[] => [...Buffer.from(text, 'utf16le')];
const token = (id: number, body: number[]): number[] => [id, ...uint16(body.length), ...body];
const done = (status: number): number[] => [0xfd, status, ...Array(11).fill(0)];

function message(id: number, number: number): number[] {
  const text = `Message ${number}`;
  const severity = id === 0xaa ? 16 : 10;
  return token(id, [
    ...uint32(number),
    1,
    severity,
    ...uint16(text.length),
    ...utf16(text),
    0,
    0,
    ...uint32(1),
  ]);
}

function resultSet(rows: NonNullable<TdsAnswer['rows']>, names: string[] = []): number[] {
  const columns = Object.entries(rows[0] ?? {});
  const types: Record<string, number[]> = { number: [0x26, 4], boolean: [0x68, 1] };
  const head = columns.flatMap(([key, value], index) => {
    const name = names[index] ?? key;
    const type = types[typeof value] ?? [0xe7, ...uint16(8000), ...COLLATION];
    return [...uint32(0), 1, 0, ...type, name.length, ...utf16(name)];
  });
  const cell = (value: unknown): number[] => {
    if (typeof value === 'number') return [4, ...uint32(value)];
    if (typeof value === 'boolean') return [1, Number(value)];
    return typeof value === 'string' ? [...uint16(value.length * 2), ...utf16(value)] : [255, 255];
  };
  const body = rows.flatMap((row) => [0xd1, ...Object.values(row).flatMap(cell)]);
  return [0x81, ...uint16(columns.length), ...head, ...body];
}

function requestOf(kind: number, body: Buffer, bulkSql: string): TdsRequest {
  const reader = new TdsReader(body);
  if (kind === BULK) {
    reader.take(1);
    return { sql: bulkSql, rows: reader.rows(reader.columns(), 0xd1) };
  }
  const headers = body.readUInt32LE();
  if (kind === BATCH) return { sql: body.toString('utf16le', headers) };
  // After the headers come the number of sp_executesql and its flags.
  reader.take(headers + 6);
  const params: Record<string, unknown> = {};
  while (!reader.isAtEnd) {
    const name = reader.name().slice(1);
    reader.take(1);
    params[name] = reader.type()();
  }
  const { statement, params: _declarations, ...values } = params;
  return { sql: String(statement), params: values };
}

function tokensFor({ sql }: TdsRequest, { rows, names, error, notice, rollsBack }: TdsAnswer): number[] {
  const tokens: number[] = [];
  if (sql.endsWith('BEGIN TRANSACTION')) tokens.push(...token(0xe3, [8, ...DESCRIPTOR, 0]));
  if (sql.startsWith('COMMIT') && !error) tokens.push(...token(0xe3, [9, 0, ...DESCRIPTOR]));
  if (sql.startsWith('IF @@TRANCOUNT') || rollsBack) tokens.push(...token(0xe3, [10, 0, ...DESCRIPTOR]));
  if (rows) tokens.push(...resultSet(rows, names));
  if (notice) tokens.push(...message(0xab, notice));
  if (error) tokens.push(...message(0xaa, error));
  return [...tokens, ...done(error ? 2 : 0)];
}

/** Speaks enough TDS for the real driver to log in and send requests. It runs no SQL: `answer` replies. */
export async function startTds(answer: (request: TdsRequest) => TdsAnswer | undefined): Promise<TdsServer> {
  const requests: TdsRequest[] = [];
  const sockets = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket.on('error', () => {}));
    let unread = Buffer.alloc(0);
    let parts: Buffer[] = [];
    let bulkSql = '';
    const replyTo = (kind: number, body: Buffer): number[] | undefined => {
      // A version, and no encryption.
      if (kind === PRELOGIN) return [0, 0, 11, 0, 6, 1, 0, 17, 0, 1, 255, 16, 0, 0, 0, 0, 0, 2];
      if (kind === LOGIN) {
        const accepted = token(0xad, [1, 0x74, 0, 0, 4, 0, 16, 0, 0, 0]);
        return [...token(0xe3, [7, 5, ...COLLATION, 0]), ...accepted, ...done(0)];
      }
      if (kind !== BATCH && kind !== RPC && kind !== BULK) return undefined;
      const request = requestOf(kind, body, bulkSql);
      bulkSql = request.sql;
      // The driver's own set-up and health check, and the first half of a bulk load.
      if (kind !== BULK && /^(set ansi|SELECT 1;|insert bulk)/.test(request.sql)) return done(0);
      requests.push(request);
      const given = answer(request) ?? {};
      return given.hangsUp ? undefined : tokensFor(request, given);
    };
    socket.on('data', (chunk: Buffer) => {
      unread = Buffer.concat([unread, chunk]);
      while (unread.length >= 8 && unread.length >= unread.readUInt16BE(2)) {
        const packet = unread.subarray(0, unread.readUInt16BE(2));
        unread = unread.subarray(packet.length);
        parts.push(packet.subarray(8));
        if ((packet.readUInt8(1) & 1) === 0) continue;
        const isWithdrawn = (packet.readUInt8(1) & 2) !== 0;
        const reply = isWithdrawn ? done(2) : replyTo(packet.readUInt8(0), Buffer.concat(parts));
        parts = [];
        if (reply === undefined) socket.destroy();
        else socket.write(Buffer.from([4, 1, ...uint16(reply.length + 8).reverse(), 0, 0, 1, 0, ...reply]));
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const close = async (): Promise<void> => {
    for (const socket of sockets) socket.destroy();
    await once(server.close(), 'close');
  };
  const config = {
    server: '127.0.0.1',
    port,
    user: 'test',
    password: 'test',
    options: { encrypt: false as const },
  };
  return { config, requests, close, [Symbol.asyncDispose]: close };
}
