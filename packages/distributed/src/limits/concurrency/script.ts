import { Script } from '../../redis/link.js';

/** All that a process holds and wants. It replaces what it said before, so saying it twice does no harm. */
export interface SlotRequest {
  turn: number;
  held: number;
  wanted: number;
  /** -1 for no limit. */
  limit: number;
  /** It was set on purpose, so nobody is warned of it. */
  isTuned: boolean;
  /** The limit replaces the one in Redis. Otherwise it only fills in for a missing one. */
  declares: boolean;
  /** From the last reply, to tell whether Redis has lost something since. */
  bornAt: number;
  seenAt: number;
  /** The last reply left it holding or waiting, so it has been trying to renew. */
  wasEngaged: boolean;
}

export interface SlotReply {
  granted: number;
  limit: number;
  isTuned: boolean;
  /** Until a lease runs out or a pause ends, of which nobody will publish. */
  waitMs: number;
  bornAt: number;
  seenAt: number;
  /** It held slots that Redis had given to others. */
  hadLapsed: boolean;
}

/**
 * KEYS are a hash of the totals and of each party's record, the parties by the end of their lease, and the
 * waiting parties by turn. The work grows with the slots handed out, never with the items that wait.
 */
export const slotScript: Script = /* @__PURE__ */ new Script(`
local IDLE_MS = 10000
local book, leases, line = KEYS[1], KEYS[2], KEYS[3]
local ask = cjson.decode(ARGV[1])
local clock = redis.call('TIME')
local now = clock[1] * 1000 + math.floor(clock[2] / 1000)
local function read(field)
  local packed = redis.call('HGET', book, field)
  return packed and cmsgpack.unpack(packed)
end
local function write(field, value) redis.call('HSET', book, field, cmsgpack.pack(value)) end

local state = read('state')
if not state then
  redis.call('DEL', leases, line)
  state = {
    limit = ask.limit, isTuned = ask.isTuned, held = 0, ticket = 0,
    bornAt = now, seenAt = now, pausedUntil = 0, leaseMs = 0,
  }
end
local known = read(ask.party)
local me = known or { turn = 0, held = 0, owed = 0 }
-- A request that was given up on can still arrive, after the one that replaced it.
if ask.turn < me.turn then return nil end
state.leaseMs = math.max(state.leaseMs, ask.leaseMs)

-- Redis has lost leases that may be in use. Their holders get one lease's time to say so.
if ask.wasEngaged or now < ask.seenAt + IDLE_MS then
  if state.bornAt ~= ask.bornAt then
    state.pausedUntil = math.max(state.pausedUntil, math.min(now, state.bornAt) + state.leaseMs)
  elseif state.seenAt < ask.seenAt then
    state.pausedUntil = now + state.leaseMs
  end
end
-- An older snapshot must not bring back an older limit.
if state.bornAt == ask.bornAt and state.seenAt < ask.seenAt then
  state.limit, state.isTuned = ask.limit, ask.isTuned
end
-- Nobody has renewed, not even this live party: it is Redis that was away, and not the holders.
if ask.wasEngaged and now - state.seenAt > ask.leaseMs * 2 / 3 then
  for _, party in ipairs(redis.call('ZRANGEBYSCORE', leases, '-inf', now + ask.leaseMs)) do
    redis.call('ZADD', leases, now + ask.leaseMs, party)
  end
end
state.seenAt = math.max(state.seenAt, ask.seenAt, now)

redis.call('ZADD', leases, now + ask.leaseMs, ask.party)
for _, party in ipairs(redis.call('ZRANGEBYSCORE', leases, '-inf', now)) do
  local lapsed = read(party)
  if lapsed then state.held = state.held - lapsed.held - lapsed.owed end
  redis.call('HDEL', book, party)
  redis.call('ZREM', leases, party)
  redis.call('ZREM', line, party)
end

if ask.declares and ask.limit ~= state.limit then
  state.limit, state.isTuned = ask.limit, ask.isTuned
  redis.call('PUBLISH', ask.channel, '')
end

-- What is owed was set aside for the party while it waited, and is collected now.
local owed = math.min(me.owed, ask.wanted)
state.held = state.held - me.held - me.owed + ask.held + owed
write(ask.party, { turn = ask.turn, held = ask.held, owed = owed, wanted = ask.wanted - owed })
local function queueUp(party)
  state.ticket = state.ticket + 1
  redis.call('ZADD', line, state.ticket, party)
end
if ask.wanted == owed then redis.call('ZREM', line, ask.party)
elseif not redis.call('ZSCORE', line, ask.party) then queueUp(ask.party) end

-- Parties take turns, however many items each has waiting.
local free = (state.limit < 0 and math.huge or state.limit) - state.held
while free > 0 and now >= state.pausedUntil do
  local party = redis.call('ZRANGE', line, 0, 0)[1]
  if not party then break end
  local record = read(party)
  local share = record and math.min(record.wanted, math.max(1, math.floor(free / redis.call('ZCARD', line))))
  if record then
    if record.owed == 0 and party ~= ask.party then redis.call('PUBLISH', ask.channel, party) end
    record.owed, record.wanted = record.owed + share, record.wanted - share
    state.held, free = state.held + share, free - share
    write(party, record)
  end
  if record and record.wanted > 0 then queueUp(party) else redis.call('ZREM', line, party) end
end

me = read(ask.party)
local granted = me.owed
me.held, me.owed = me.held + granted, 0
write(ask.party, me)
write('state', state)
for _, key in ipairs(KEYS) do redis.call('PEXPIRE', key, state.leaseMs + IDLE_MS) end

local nextAt = state.pausedUntil
if nextAt <= now then nextAt = redis.call('ZRANGE', leases, 0, 0, 'WITHSCORES')[2] end
return cjson.encode({
  granted = granted, limit = state.limit, isTuned = state.isTuned, waitMs = nextAt - now,
  bornAt = state.bornAt, seenAt = state.seenAt,
  hadLapsed = not known and ask.wasEngaged and ask.held > 0 and state.bornAt == ask.bornAt
    and now >= state.pausedUntil,
})
`);
