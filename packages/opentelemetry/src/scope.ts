/** The instrumentation scope of our spans and metrics. */
export const SCOPE = '@rivulet/opentelemetry';
