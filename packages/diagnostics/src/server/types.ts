import type { DiagnosticsHandlerOptions } from './handler.js';

export interface DiagnosticsServerOptions extends DiagnosticsHandlerOptions {
  /** Default 9464; 0 takes a free one. */
  port?: number | undefined;
  /** The address to listen on. Default `'127.0.0.1'`. */
  host?: string | undefined;
  /** Names that a request's Host may have besides loopback ones. Off loopback, any is allowed by default. */
  allowedHosts?: readonly string[] | undefined;
}

export interface DiagnosticsServer extends AsyncDisposable {
  /** The page's address, with no slash at the end. */
  readonly url: string;
  /** Stops watching runs, drops the connections and frees the port. */
  close(): Promise<void>;
}
