import { Script } from '../../redis/link.js';
import { FOREVER_MS, LONGEST_WAIT_MS } from './exchange.js';

/**
 * Answers a `Request` with a `Reply`. KEYS[1] holds the state, in MessagePack.
 *
 * A grant is a loan: it is kept from others at once, but dated only when it is settled, after the attempts
 * that used it have started. So no delay between Redis and a start can crowd starts above the limit.
 */
export function rateScript(ledger: string): Script {
  return new Script(`
local ROUNDING, GRACE_MS, IDLE_MS = 1e-9, 1000, 10000
local ask = cjson.decode(ARGV[1])
local clock = redis.call('TIME')
local time = clock[1] * 1000 + clock[2] / 1000
local packed = redis.call('GET', KEYS[1])
local isNew = not packed
local state = packed and cmsgpack.unpack(packed) or {
  pace = ask.pace, capacity = ask.capacity, isTuned = ask.isTuned,
  spent = 0, time = time, now = 0, pausedUntil = 0, ticket = 0, parties = {},
}
-- A clock that is set back must not freeze the limit until it catches up.
local elapsed = math.max(0, time - state.time)
local now = state.now + elapsed
state.time, state.now = time, now
${ledger}
local hasNews = false
if isNew then
  if ask.memory[1] > 0 and ask.memory[2] > 0 then restore(ask.memory[1], ask.memory[2]) end
  state.pausedUntil = ask.memory[3]
end

local me = state.parties[ask.party] or { turn = 0 }
-- A request that was given up on can still arrive, after the one that replaced it.
if ask.turn <= me.turn then return {} end
if me.loan then
  -- A loan that the party does not mention never reached it.
  local used = me.turn == ask.settles and ask.used or 0
  spend(used)
  hasNews = used < me.loan - ROUNDING
elseif isNew then
  spend(ask.used)
end
spend(ask.adjustment)
hasNews = hasNews or ask.adjustment < 0 or (me.need ~= nil and ask.need < me.need)
if ask.pauseMs > 0 then state.pausedUntil = math.max(state.pausedUntil, now + ask.pauseMs) end
if ask.declares and (ask.pace ~= state.pace or ask.capacity ~= state.capacity) then
  resize(ask.capacity)
  state.pace, state.capacity, state.isTuned, hasNews = ask.pace, ask.capacity, ask.isTuned, true
end

-- Parties are served in order, so that one's cheap items do not starve another's costly one.
local lent, ahead, othersWait, busyMs = 0, 0, false, 0
state.parties[ask.party] = nil
for id, party in pairs(state.parties) do
  if party.expiresAt <= now then
    -- It may have spent all of its loan before it fell silent.
    spend(party.loan or 0)
    state.parties[id] = nil
  else
    lent = lent + (party.loan or 0)
    busyMs = math.max(busyMs, party.expiresAt - now)
    othersWait = othersWait or party.need ~= nil
    if party.need and party.ticket < (me.ticket or math.huge) then ahead = ahead + party.need end
  end
end

local granted, waitMs, isBehind = -1, 0, 0
local pausedMs = math.max(0, state.pausedUntil - now)
if ask.need >= 0 and ask.need <= state.capacity then
  local free = room() - lent - ahead
  if pausedMs == 0 and free + ROUNDING >= ask.need then
    granted = 0
    if ask.need > 0 then granted = math.min(ask.want, math.floor((free + ROUNDING) / ask.need) * ask.need) end
    granted = math.max(granted, ask.need)
    state.parties[ask.party] = { turn = ask.turn, loan = granted, expiresAt = now + ask.loanMs }
    lent, busyMs = lent + granted, math.max(busyMs, ask.loanMs)
  else
    local total = lent + ahead + ask.need
    waitMs = math.min(${LONGEST_WAIT_MS}, math.max(pausedMs, msUntil(total)))
    if total > state.capacity + ROUNDING then isBehind = 1 end
    if not me.ticket then state.ticket = state.ticket + 1 end
    state.parties[ask.party] = {
      turn = ask.turn, need = ask.need, ticket = me.ticket or state.ticket, expiresAt = now + waitMs + GRACE_MS,
    }
  end
end

local restMs = msToRest()
-- An unsettled loan is yet to be charged, and must be remembered for as long as it would then count.
local owedMs = lent > 0 and busyMs + math.max(0, msUntil(state.capacity + lent)) or 0
local keepMs = string.format('%.0f', math.min(${FOREVER_MS}, math.max(restMs, pausedMs, owedMs) + IDLE_MS))
redis.call('SET', KEYS[1], cmsgpack.pack(state), 'PX', keepMs)
if KEYS[2] then redis.call('PEXPIRE', KEYS[2], keepMs) end
if hasNews and othersWait then redis.pcall('PUBLISH', ask.channel, ask.party) end

-- As text, since Redis would cut numbers down to integers.
local reply = {
  granted, waitMs, isBehind, state.pace, state.capacity, state.isTuned and 1 or 0,
  state.spent, math.min(${FOREVER_MS}, restMs), pausedMs,
}
for i, value in ipairs(reply) do reply[i] = string.format('%.17g', value) end
return reply
`);
}
