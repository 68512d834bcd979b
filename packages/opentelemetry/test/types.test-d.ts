import type { Observer } from '@rivulet/core';
import { instrument, tracing } from '@rivulet/opentelemetry';
import { expectTypeOf, test } from 'vitest';

test('tracing is an observer without metric options, and instrument is disposable', () => {
  expectTypeOf(tracing()).toEqualTypeOf<Observer>();
  expectTypeOf(instrument({ maxRunNames: 1 })).toExtend<AsyncDisposable>();
  // @ts-expect-error
  tracing({ maxRunNames: 1 });
});
