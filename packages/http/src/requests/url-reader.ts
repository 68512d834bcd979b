import { argumentError, describe } from '@rivulet/core/internal';
import { localFault } from '../local-fault.js';

/** Parses the URLs of one call. Its errors do not repeat a URL, which may hold a secret. */
export class UrlReader {
  readonly #base: URL | undefined;
  #lastOrigin = '';
  #lastPrefix: string | undefined;

  constructor(base: URL | undefined) {
    this.#base = base;
  }

  /** Gives a URL that the caller may change. */
  parse(url: unknown, name = "A request's url"): URL {
    if (typeof url !== 'string' && !(url instanceof URL)) {
      throw localFault(
        argumentError(TypeError, `${name} must be a string or a URL; received ${describe(url)}`),
      );
    }
    const base = this.#base;
    let parsed: URL | undefined;
    try {
      // A leading slash stays below the base's path, and two of them cannot name another host.
      parsed = base && typeof url === 'string' ? new URL(url.replace(/^[/\\]+/, './'), base) : new URL(url);
    } catch {}
    if (parsed?.protocol === 'http:' || parsed?.protocol === 'https:') return parsed;
    throw localFault(
      argumentError(TypeError, `${name} must be a valid URL that starts with http:// or https://`),
    );
  }

  /** Most URLs share the origin of the one before, and need no parsing here. */
  originOf(url: unknown): string {
    const prefix = this.#lastPrefix;
    if (prefix === undefined || typeof url !== 'string' || !url.startsWith(prefix)) {
      this.#lastOrigin = this.parse(url).origin;
      this.#lastPrefix = `${this.#lastOrigin}/`;
    }
    return this.#lastOrigin;
  }
}
