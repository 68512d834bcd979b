import { type Attributes, type Context, type Span, trace } from '@opentelemetry/api';

/** A span that has not ended, with a bound on its events. */
export class OpenSpan {
  readonly span: Span;
  /** The context in which this span is the active one. */
  readonly context: Context;
  /** By name, so that a flood of throttles cannot crowd out a breaker's change. */
  #events: Map<string, number> | undefined;
  #dropped = 0;

  constructor(span: Span, parent: Context) {
    this.span = span;
    this.context = trace.setSpan(parent, span);
  }

  addEvent(name: string, maxEvents: number, describe: () => Attributes): void {
    this.#events ??= new Map();
    const count = this.#events.get(name) ?? 0;
    if (count >= maxEvents) {
      this.#dropped++;
      return;
    }
    this.#events.set(name, count + 1);
    this.span.addEvent(name, describe());
  }

  end(): void {
    if (this.#dropped > 0) this.span.setAttribute('rivulet.events.dropped', this.#dropped);
    this.span.end();
  }
}
