import { plainText } from '../plain-text.js';

export const LEVELS = ['info', 'warn', 'error'] as const;
export type Level = (typeof LEVELS)[number];

export interface LogRecord {
  level: Level;
  event: string;
  fields: Record<string, unknown>;
}

/** Takes records without throwing or waiting. */
export interface Sink {
  write(record: LogRecord): void;
  /** Settles when what was taken is written or dropped. Never rejects. */
  flush?(): Promise<void>;
  /** For when the process is exiting. */
  flushSync?(): void;
}

export type OnDrop = (lines: number, cause: unknown) => void;

export function textLine({ level, event, fields }: LogRecord): string {
  const head = `${new Date().toISOString()} ${level.toUpperCase().padEnd(5)} ${event}`;
  return `${plainText([head, ...pairs(fields, '')].join(' '))}\n`;
}

export function jsonLine({ level, event, fields }: LogRecord): string {
  return `${plainText(JSON.stringify({ time: new Date().toISOString(), level, event, ...fields }))}\n`;
}

function pairs(fields: object, prefix: string): string[] {
  return Object.entries(fields).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value === 'object') return pairs(value, `${prefix}${name}.`);
    if (typeof value === 'number') return `${prefix}${name}=${Number(value.toFixed(3))}`;
    return `${prefix}${name}=${/^[\w.-]+$/.test(value) ? value : JSON.stringify(value)}`;
  });
}
