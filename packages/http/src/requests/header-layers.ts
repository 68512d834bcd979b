import type { ClientState } from '../client/state.js';
import type { HeadersOption } from '../options.js';
import { checkHeaders, type HeaderRecord, withoutSecrets } from '../transport/headers.js';

const DEFAULTS: HeaderRecord = {
  accept: '*/*',
  'accept-encoding': 'gzip, deflate, br',
  'user-agent': 'rivulet',
};

/** Checked headers, or a function that gives unchecked ones. */
export type HeaderLayer = HeaderRecord | (() => unknown);

export function toLayer(option: HeadersOption | undefined): HeaderLayer {
  return typeof option === 'function' ? option : checkHeaders(option ?? {}, 'headers');
}

/** The headers of a call: ours, then the client's, then its own. */
export class HeaderLayers {
  readonly #defaults: HeaderRecord;
  readonly #client: HeaderLayer;
  readonly #own: HeaderLayer;
  /** The only origin that gets the client's secrets, if it has a base URL. */
  readonly #home: string | undefined;
  #atHome: HeaderRecord | undefined;

  constructor(
    defaults: HeaderRecord | undefined,
    client: ClientState | undefined,
    own: HeadersOption | undefined,
  ) {
    this.#defaults = { ...DEFAULTS, ...defaults };
    this.#client = client?.headers ?? {};
    this.#own = toLayer(own);
    this.#home = client?.baseUrl?.origin;
  }

  /** A promise only if a function gives some of them. The record may be shared, and must not be changed. */
  for(url: URL): HeaderRecord | Promise<HeaderRecord> {
    const isHome = this.#home === undefined || url.origin === this.#home;
    if (isHome && this.#atHome) return this.#atHome;
    const client = this.#client;
    const own = this.#own;
    if (typeof client === 'function' || typeof own === 'function') return this.#ask(isHome);
    const headers = this.#merge(client, own, isHome);
    if (isHome) this.#atHome = headers;
    return headers;
  }

  async #ask(isHome: boolean): Promise<HeaderRecord> {
    const read = async (layer: HeaderLayer): Promise<HeaderRecord> =>
      typeof layer === 'function' ? checkHeaders(await layer(), 'headers()') : layer;
    return this.#merge(await read(this.#client), await read(this.#own), isHome);
  }

  #merge(client: HeaderRecord, own: HeaderRecord, isHome: boolean): HeaderRecord {
    return { ...this.#defaults, ...(isHome ? client : withoutSecrets(client)), ...own };
  }
}
