import { availableParallelism, cpus } from 'node:os';

export function describeMachine(): string {
  const processor = cpus()[0]?.model.trim() ?? 'an unknown processor';
  const { platform, arch, versions } = process;
  return `Measured on ${processor}, ${availableParallelism()} cores, ${platform} ${arch}, Node ${versions.node}.`;
}
