import type { Fault, ThreadData } from '../messages.js';
import type { ThreadContext } from '../types.js';
import { packError } from './pack-error.js';

export type Work = (item: unknown, context: ThreadContext) => unknown;
type Exports = Record<string, unknown>;

export async function load({ moduleUrl, exportName }: ThreadData): Promise<Work | Fault> {
  try {
    const namespace: Exports = await import(moduleUrl);
    // Node finds only some of a CommonJS module's names. All are on its default export.
    const places: Exports[] = [namespace, Object(namespace.default)];
    for (const place of places) {
      const found = Object.hasOwn(place, exportName) ? place[exportName] : undefined;
      if (typeof found === 'function') return found.bind(place);
    }
    const names = places.flatMap((place) =>
      Object.keys(place).filter((key) => typeof place[key] === 'function'),
    );
    return { kind: 'no-export', functions: [...new Set(names)] };
  } catch (error) {
    return { kind: 'unloadable', error: packError(error) };
  }
}
