-- About a second of varied work for Lua: calls, arithmetic, tables and the
-- collector, methods, strings and patterns, sorting, coroutines and errors.

local seed = 20011
local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit + 1
end

local function fibonacci(n)
  if n < 2 then return n end
  return fibonacci(n - 1) + fibonacci(n - 2)
end

local function count_primes(limit)
  local composite, count = {}, 0
  for i = 1, limit do composite[i] = false end
  for i = 2, limit do
    if not composite[i] then
      count = count + 1
      for j = i * i, limit, i do composite[j] = true end
    end
  end
  return count
end

local Vector = {}
Vector.__index = Vector
local function vector(x, y) return setmetatable({x = x, y = y}, Vector) end
function Vector.__add(a, b) return vector(a.x + b.x, a.y + b.y) end
function Vector:scaled(k) return vector(self.x * k, self.y * k) end
function Vector:length() return math.sqrt(self.x * self.x + self.y * self.y) end

local function orbit(steps)
  local place, speed = vector(1.0, 0.0), vector(0.0, 1.1)
  for _ = 1, steps do
    speed = speed + place:scaled(-0.001 / place:length() ^ 3)
    place = place + speed:scaled(0.001)
  end
  return string.format("%.6f %.6f", place.x, place.y)
end

local function tree(depth)
  if depth == 0 then return {} end
  return {tree(depth - 1), tree(depth - 1)}
end

local function size(node)
  return node[1] and 1 + size(node[1]) + size(node[2]) or 1
end

local function forest(count)
  local nodes = 0
  for _ = 1, count do nodes = nodes + size(tree(12)) end
  return nodes
end

local function commonest_word(count)
  local words, seen, distinct = {}, {}, {}
  for i = 1, count do
    words[i] = string.char(96 + random(26), 96 + random(26)):rep(random(3)) .. random(20)
  end
  local text = table.concat(words, " "):gsub("[aeiou]", string.upper)
  for word in text:gmatch("%a+%d+") do
    if not seen[word] then distinct[#distinct + 1] = word end
    seen[word] = (seen[word] or 0) + 1
  end
  table.sort(distinct, function(a, b)
    if seen[a] ~= seen[b] then return seen[a] > seen[b] end
    return a < b
  end)
  return #distinct, distinct[1]
end

local function relay(count)
  local numbers = coroutine.wrap(function()
    for i = 1, count do coroutine.yield(i) end
  end)
  local function checked(n)
    if n % 10 == 0 then error({code = n}) end
    return n
  end
  local sum = 0
  for n in numbers do
    local ok, result = pcall(checked, n)
    sum = sum + (ok and result or -result.code)
  end
  return sum
end

print("fibonacci", fibonacci(32))
print("primes", count_primes(3000000))
print("orbit", orbit(200000))
print("forest", forest(100))
print("words", commonest_word(200000))
print("relay", relay(600000))
