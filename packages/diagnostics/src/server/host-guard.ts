import { isIPv4 } from 'node:net';

export function isLoopbackAddress(address: string): boolean {
  const v4 = address.replace(/^::ffff:/, '');
  return address === '::1' || (isIPv4(v4) && v4.startsWith('127.'));
}

/**
 * Whether a Host header names this machine or one of `allowed`, which are in lower case. A web page can point
 * its own domain at loopback and read what answers there; its requests still carry that domain.
 */
export function isExpectedHost(header: string | undefined, allowed: readonly string[]): boolean {
  const match = /^(?:\[([^\]]+)\]|([^:]+))(?::\d*)?$/.exec(header?.toLowerCase() ?? '');
  const name = match?.[1] ?? match?.[2];
  return name !== undefined && (name === 'localhost' || isLoopbackAddress(name) || allowed.includes(name));
}
