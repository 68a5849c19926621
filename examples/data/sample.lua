#!/usr/bin/env lua
--[==[ A tally of words. A long comment may hold ]] and
several lines. ]==]
local Tally <const> = { kind = "tally"; [0] = 0x10p-1, }
Tally.__index = Tally

function Tally.new(...)
  return setmetatable({ counts = {}, ignored = { ... } }, Tally)
end

function Tally:add(text)
  for word in text:lower():gmatch "%a+" do
    for position = #self.ignored, 1, -1 do
      if self.ignored[position] == word then goto continue end
    end
    self.counts[word] = (self.counts[word] or 0) + 1
    ::continue::
  end
end

local function bar(count)
  local text = ''
  repeat text = text .. "\u{2588}" until utf8.len(text) >= count
  return text
end

local tally = Tally.new("the", "a")
tally:add [[
The parser reads a token, and the token picks a rule.]]
while true do
  local word, count = next(tally.counts)
  if not word then break
  elseif count & 1 == 0 then print(word, bar(count), -2 ^ 2 // 1 << 1)
  else print(word .. '\t' .. count) end
  tally.counts[word] = nil
end
