import type { IncomingMessage, ServerResponse } from 'node:http';
import { observeRuns } from '@rivulet/core';
import { aFunction, checkOptions, invalid, type Rules, rule, warnOnce } from '@rivulet/core/internal';
import { every } from '../every.js';
import { healthCheck } from '../health/health-check.js';
import { type HealthOptions, someHealthOptions } from '../health/options.js';
import { type HealthProblem, type HealthReport, reportOf } from '../health/verdict.js';
import { Board } from '../page/board.js';
import { contentSecurityPolicy, renderPage } from '../page/page.js';
import { SAMPLE_INTERVAL_MS } from '../page/samples.js';
import {
  METRICS_RULES,
  type PrometheusMetricsOptions,
  prometheusMetrics,
} from '../prometheus/prometheus-metrics.js';
import type { AnyRegistry } from '../prometheus/registration.js';
import { type Reply, send } from './reply.js';

export interface DiagnosticsHandlerOptions extends PrometheusMetricsOptions<AnyRegistry> {
  /** The page's path, such as `'/debug'`, unless your router strips it. Default `'/'`. */
  basePath?: string | undefined;
  /** The thresholds of `/health`. */
  health?: HealthOptions | undefined;
  /** Adds `/ready`, which answers with what this gives, as JSON: 200 if `ready`, otherwise 503. */
  readiness?: (() => { ready: boolean } | PromiseLike<{ ready: boolean }>) | undefined;
  /** Gives problems that runs do not show, for `/health` and the page. */
  problems?: (() => readonly HealthProblem[]) | undefined;
}

export interface DiagnosticsHandler extends AsyncDisposable {
  /** A request for any other path goes to `next`, or gets a 404 when there is none. */
  (request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /** Stops watching runs. From then on, no path is the handler's. */
  close(): void;
}

export const HANDLER_RULES: Rules<DiagnosticsHandlerOptions> = {
  basePath: rule(
    "a URL path such as '/debug'",
    (value) => typeof value === 'string' && /^\/[^?#\s]*$/.test(value),
  ),
  health: someHealthOptions,
  readiness: aFunction,
  problems: aFunction,
  ...METRICS_RULES,
};

export function trimBasePath(basePath = ''): string {
  return basePath.replace(/\/+$/, '');
}

/**
 * Watches every run that starts from now on, and gives the live page, `/metrics` and `/health` as one handler
 * for your own `node:http`, Express or Fastify server. It lets in whoever your server does.
 *
 * @example
 * ```ts
 * import { createServer } from 'node:http';
 * createServer(diagnosticsHandler({ basePath: '/debug' })).listen(3000, '127.0.0.1');
 * ```
 */
export function diagnosticsHandler(options: DiagnosticsHandlerOptions = {}): DiagnosticsHandler {
  checkOptions(options, HANDLER_RULES);
  const { basePath, health: healthOptions, readiness, problems, ...metricsOptions } = options;
  const metrics = prometheusMetrics(metricsOptions);
  const health = healthCheck({
    ...healthOptions,
    maxRunNames: healthOptions?.maxRunNames ?? options.maxRunNames,
  });
  const checkHealth = (): HealthReport => reportOf([...health.check().problems, ...(problems?.() ?? [])]);
  const board = new Board();
  const stopObserving = observeRuns((run) => board.track(run));
  const stopSampling = every(SAMPLE_INTERVAL_MS, () => board.sample());
  const report = warnOnce('A diagnostics request');
  const policy = contentSecurityPolicy();

  const page: Route = async (request) => ({
    status: 200,
    body: renderPage(board.view(), checkHealth(), linkBase(request)),
    headers: { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': policy },
  });
  const base = trimBasePath(basePath);
  const routes = new Map<string, Route>([
    [base, page],
    [`${base}/`, page],
    [`${base}/metrics`, () => metricsReply(metrics.registry)],
    [`${base}/health`, async () => healthReply(checkHealth())],
  ]);
  if (readiness) routes.set(`${base}/ready`, async () => readinessReply(await readiness()));

  const handle = (request: IncomingMessage, response: ServerResponse, next?: () => void): void => {
    const route = routes.get(pathOf(request.url));
    if (!route) {
      if (next) next();
      else send(response, { status: 404, body: 'Not found.\n' });
    } else if (request.method !== 'GET' && request.method !== 'HEAD') {
      send(response, { status: 405, body: 'Use GET.\n', headers: { allow: 'GET, HEAD' } });
    } else {
      route(request)
        .catch((error: unknown): Reply => {
          // The user's own collectors run here, and their errors may hold secrets.
          report(error);
          return { status: 500, body: 'This failed. The process has printed a warning.\n' };
        })
        .then((reply) => send(response, reply))
        .catch(report);
    }
  };
  const close = (): void => {
    routes.clear();
    stopObserving();
    stopSampling();
    health.close();
    metrics.close();
  };
  return Object.assign(handle, { close, [Symbol.asyncDispose]: async () => close() });
}

type Route = (request: IncomingMessage) => Promise<Reply>;

async function metricsReply(registry: AnyRegistry): Promise<Reply> {
  return { status: 200, body: await registry.metrics(), headers: { 'content-type': registry.contentType } };
}

function healthReply(report: HealthReport): Reply {
  return probeReply(report.status !== 'unhealthy', report);
}

function readinessReply(answer: { ready: boolean }): Reply {
  if (typeof answer?.ready !== 'boolean')
    throw invalid('What readiness gives', '{ ready: true } or { ready: false }', answer);
  return probeReply(answer.ready, answer);
}

function probeReply(passes: boolean, body: object): Reply {
  return {
    status: passes ? 200 : 503,
    body: `${JSON.stringify(body)}\n`,
    headers: { 'content-type': 'application/json; charset=utf-8' },
  };
}

function pathOf(url = '/'): string {
  return url.split('?', 1)[0]!;
}

/** Relative, so that it holds behind a proxy. Express keeps the path that it stripped in `originalUrl`. */
function linkBase(request: IncomingMessage & { originalUrl?: string }): string {
  const lastSegment = pathOf(request.originalUrl ?? request.url)
    .split('/')
    .at(-1);
  return lastSegment ? `./${lastSegment}/` : './';
}
