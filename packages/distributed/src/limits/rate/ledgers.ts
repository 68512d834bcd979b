// The Lua that tells a bucket from a quota. Each defines, over `state` and `now`:
//   room()        what could be spent now; below 0 in debt
//   spend(n)      a negative amount is a refund
//   msUntil(n)    until room() reaches n, at the soonest
//   msToRest()    until nothing of what was spent is left to remember
//   restore(n, ms) puts back spending that Redis has lost, which had ms left to run

/** `pace` is tokens a second. */
export const BUCKET_LEDGER: string = `
local function perMs() return state.pace / 1000 end
state.spent = math.max(0, state.spent - elapsed * perMs())
local function room() return state.capacity - state.spent end
local function spend(amount) state.spent = math.max(0, state.spent + amount) end
local function msUntil(amount) return (amount - room()) / perMs() end
local function msToRest() return state.spent / perMs() end
local function restore(amount, ms) spend(math.min(amount, ms * perMs())) end
-- A smaller burst caps the tokens, and a larger one adds none.
local function resize(capacity) state.spent = math.max(0, capacity - room()) end
`;

/**
 * `pace` is the interval. KEYS[2] lists [time, amount], oldest first. Spending within a thousandth of the
 * interval shares an entry, dated by the latest, so that no operation grows with the limit.
 */
export const QUOTA_LEDGER: string = `
local log = KEYS[2]
local function entry(position)
  local packed = redis.call('LINDEX', log, position)
  if packed then return cmsgpack.unpack(packed) end
end
local function dropOldest(amount)
  redis.call('LPOP', log)
  state.spent = state.spent - amount
end
if isNew then redis.call('DEL', log) end
while true do
  local at, amount = entry(0)
  if not at then state.spent = 0 end
  if not at or at + state.pace > now then break end
  dropOldest(amount)
end

local function room() return state.capacity - state.spent end
local function record(amount, time)
  local grain = math.max(1, state.pace / 1000)
  local at, before = entry(-1)
  if at and math.floor(at / grain) == math.floor(time / grain) then
    redis.call('LSET', log, -1, cmsgpack.pack(time, before + amount))
  else
    redis.call('RPUSH', log, cmsgpack.pack(time, amount))
  end
  state.spent = state.spent + amount
end
local function spend(amount)
  if amount > 0 then return record(amount, now) end
  -- From the oldest entries: taking from newer ones would let real spending expire early.
  local left = -amount
  while left > 0 do
    local at, oldest = entry(0)
    if not at then return end
    if oldest > left then
      redis.call('LSET', log, 0, cmsgpack.pack(at, oldest - left))
      state.spent = state.spent - left
      return
    end
    dropOldest(oldest)
    left = left - oldest
  end
end
local function msUntil(wanted)
  local excess = wanted - room()
  if excess <= ROUNDING then return 0 end
  for from = 0, math.huge, 32 do
    local page = redis.call('LRANGE', log, from, from + 31)
    if #page == 0 then return state.pace end
    for _, packed in ipairs(page) do
      local at, amount = cmsgpack.unpack(packed)
      excess = excess - amount
      if excess <= ROUNDING then return at + state.pace - now end
    end
  end
end
local function msToRest()
  local at = entry(-1)
  return at and at + state.pace - now or 0
end
local function restore(amount, ms) record(amount, now + math.min(0, ms - state.pace)) end
local function resize() end
`;
