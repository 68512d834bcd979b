export { createClient, type HttpClient } from './client/create-client.js';
export type { ClientOptions } from './client/state.js';
export { DownloadError } from './downloads/download-error.js';
export { downloadParallel } from './downloads/to-files.js';
export { downloadToStream } from './downloads/to-stream.js';
export type {
  Download,
  DownloadBytesEvent,
  DownloadOptions,
  DownloadResult,
  DownloadResumeEvent,
  DownloadToStreamOptions,
  DownloadToStreamResult,
} from './downloads/types.js';
export { HttpError, NetworkError, ResponseError } from './errors.js';
export type { HttpOptions, SettleRequestsOptions } from './options.js';
export type { PerOriginOptions } from './origins/per-origin.js';
export type { PaginateOptions } from './paginate/options.js';
export { paginate } from './paginate/paginate.js';
export {
  deleteParallel,
  getBytesParallel,
  getJsonParallel,
  getParallel,
  getTextParallel,
  patchParallel,
  postParallel,
  putParallel,
  requestParallel,
  requestParallelStream,
  settleRequests,
  settleRequestsStream,
} from './requests/operators.js';
export type { HttpRequest, HttpResponse, RequestBody, RequestDetails } from './requests/types.js';
export type { RequestHeaders, ResponseHeaders } from './transport/headers.js';
