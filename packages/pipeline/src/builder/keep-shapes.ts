import { keepShapes as keepEngineShapes } from '@rivulet/core/internal';
import type { Pipeline } from './pipeline.js';

const specimens: unknown[] = [];
let pipelines = 0;

/**
 * As with core's runs, V8 drops the compiled stages when a full collection finds no pipeline alive, and the
 * next one is then twice as slow. So a process that makes several keeps one that is free of user data.
 */
export function keepShapes(make: (source: AsyncIterable<number>) => Pipeline<number>): void {
  keepEngineShapes();
  if (++pipelines !== 2) return;
  const source = (async function* (): AsyncGenerator<number> {})();
  const stream = make(source).buffer(1)[Symbol.asyncIterator]();
  specimens.push(stream);
}
