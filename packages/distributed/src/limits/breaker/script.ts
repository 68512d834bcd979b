import type { CircuitState } from '@rivulet/core';
import { Script } from '../../redis/link.js';

/** What every process of a breaker goes by. A `windowMs` of 0 counts failures in a row. */
export interface BreakerSettings {
  failureThreshold: number;
  successThreshold: number;
  openTimeoutMs: number;
  windowMs: number;
  halfOpenProbes: number;
}

/** The breaker as Redis has it. Times are on Redis's clock. */
export interface BreakerView {
  state: CircuitState;
  /** Rises with each change of state, even across a loss of data, since it is the time of the change. */
  epoch: number;
  failures: number;
  openUntil: number;
  outageSince: number;
  /** When a probe's place can next be had, unless one is given back sooner. */
  probeAt: number;
  now: number;
  keptUntil: number;
  settings: BreakerSettings;
}

/** The epoch in which an attempt was admitted, and whether it succeeded. */
export type Result = [epoch: number, ok: boolean];

export interface BreakerRequest {
  turn: number;
  settings: BreakerSettings;
  /** The settings replace those in Redis. Otherwise they only fill in for missing ones. */
  declares: boolean;
  results: Result[];
  /** How many results this process had before these. */
  reported: number;
  /** A retry failed, so its item was waiting while the breaker lay idle. */
  wasRetry: boolean;
  /** Probes that are running, of the epoch in `memory`. */
  probing: number;
  wanted: number;
  /** What Redis last said, in case it has lost it since. */
  memory: BreakerView | undefined;
}

export interface BreakerReply {
  view: BreakerView;
  granted: number;
}

/** Core's state machine, on one key in MessagePack. */
export const breakerScript: Script = /* @__PURE__ */ new Script(`
local IDLE_MS, RESEND_MS = 600000, 60000
local ask = cjson.decode(ARGV[1])
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)
local packed = redis.call('GET', KEYS[1])
local it = packed and cmsgpack.unpack(packed) or {
  state = 'closed', epoch = 0, failures = {}, successes = 0, probes = {}, counted = {},
  openUntil = 0, outageSince = 0, idleMs = 0, settings = ask.settings,
}
local before = it.probes[ask.party]
-- A request that was given up on can still arrive, after the one that replaced it.
if before and ask.turn < before.turn then return nil end
local hasNews = false
local function moveTo(state, epoch)
  it.state, it.epoch = state, epoch or math.max(it.epoch + 1, now)
  it.failures, it.successes, it.probes, hasNews = {}, 0, {}, true
end

local memory = ask.memory
if memory and memory.epoch > it.epoch and now < memory.keptUntil then
  moveTo(memory.state, memory.epoch)
  it.openUntil, it.outageSince = memory.openUntil, memory.outageSince
end
-- An older snapshot must not bring back older settings.
local isStale = memory and it.seenAt and it.seenAt < memory.now
if ask.declares or isStale then it.settings = ask.settings end
it.seenAt = math.max(it.seenAt or 0, memory and memory.now or 0, now)
local settings = it.settings

-- A request whose reply was lost is sent again, and must not count twice.
local counted = it.counted[ask.party] and it.counted[ask.party].results or 0
for party, each in pairs(it.counted) do
  if each.at + RESEND_MS < now then it.counted[party] = nil end
end
if #ask.results > 0 then
  it.counted[ask.party] = { results = math.max(counted, ask.reported + #ask.results), at = now }
end

local hadFailures = #it.failures > 0
while settings.windowMs > 0 and it.failures[1] and now - it.failures[1] >= settings.windowMs do
  table.remove(it.failures, 1)
end
for i, result in ipairs(ask.results) do
  if ask.reported + i > counted and result[1] == it.epoch then
    local isProbe = it.state == 'half-open'
    if result[2] then
      if settings.windowMs == 0 then it.failures = {} end
      if isProbe then it.successes = it.successes + 1 end
      if isProbe and it.successes >= settings.successThreshold then moveTo('closed') end
    else
      table.insert(it.failures, now)
      if isProbe or #it.failures >= settings.failureThreshold then
        if not isProbe then it.outageSince = now
        elseif ask.wasRetry then it.outageSince = it.outageSince - it.idleMs end
        it.openUntil, it.idleMs = now + settings.openTimeoutMs, 0
        moveTo('open')
      end
    end
  end
end
-- Others report a success only when they know of a run of failures for it to end.
if settings.windowMs == 0 and hadFailures ~= (#it.failures > 0) then hasNews = true end

if it.state == 'open' and now >= it.openUntil and ask.wanted > 0 then
  -- Time in which nobody asked is not known to be part of the outage.
  it.idleMs = now - it.openUntil
  it.outageSince = it.outageSince + it.idleMs
  moveTo('half-open')
end

local granted, probeAt = 0, it.openUntil
if it.state == 'half-open' then
  local mine = memory and memory.epoch == it.epoch and ask.probing or 0
  it.probes[ask.party] = nil
  local free = settings.halfOpenProbes - mine
  probeAt = now + ask.leaseMs
  for party, probe in pairs(it.probes) do
    if probe.expiresAt <= now then it.probes[party] = nil
    else free, probeAt = free - probe.count, math.min(probeAt, probe.expiresAt) end
  end
  granted = math.max(0, math.min(free, ask.wanted))
  if mine + granted > 0 then
    it.probes[ask.party] = { turn = ask.turn, count = mine + granted, expiresAt = now + ask.leaseMs }
  end
  if free > granted then probeAt = now end
  if before and mine + granted < before.count then hasNews = true end
end

local keepMs = math.ceil(math.max(it.openUntil - now, settings.windowMs) + IDLE_MS)
redis.call('SET', KEYS[1], cmsgpack.pack(it), 'PX', string.format('%.0f', keepMs))
if hasNews then redis.call('PUBLISH', ask.channel, '') end
return cjson.encode({
  granted = granted,
  view = {
    state = it.state, epoch = it.epoch, failures = #it.failures, openUntil = it.openUntil,
    outageSince = it.outageSince, probeAt = probeAt, now = now, keptUntil = now + keepMs, settings = settings,
  },
})
`);
