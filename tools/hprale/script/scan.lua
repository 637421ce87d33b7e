-- Reads Lua text that compiles, for what no table can tell at run time: it refuses a key that is
-- given twice, a decimal comma and a string that is not UTF-8. It notes in `uses` how each name is
-- used, whatever its scope; see review.h. It returns the text with `_strict` called on its tables.
local source, chunk, settings, uses, utf8 = ...
uses.library = uses.library or { error = error, pairs = pairs, select = select, table = table }
local _ENV = uses.library -- from the first call, since the case may take these names for its own
for use in ("read whole tested outer_local key member optional"):gmatch("%S+") do
  uses[use] = uses[use] or {}
end
source = source:gsub("\r\n", "\n"):gsub("\n\r", "\n"):gsub("\r", "\n")

local function set(list)
  local members = {}
  for word in list:gmatch("%S+") do members[word] = true end
  return members
end
local keywords = set [[and break do else elseif end false for function goto if in local nil not or
  repeat return then true until while]]
local closers, ends_value = set "} ) ] end until", set ", ; if while for local return"
local tests_next, tests_last = set "if elseif not while until", set "or and == ~="
local starts_entry, in_declaration = set "{ , ;", set ", < > function"

-- Returns the place of the last character of the word, string, sign or comment that starts here.
local function token_end(start)
  local level = source:match("^%[(=*)%[", start) or source:match("^%-%-%[(=*)%[", start)
  if level then return select(2, source:find("]" .. level .. "]", start, true)) end
  local quote = source:match("^[\"']", start)
  while quote do
    start = source:find("[\\" .. quote .. "]", start + 1)
    if source:sub(start, start) == quote then return start end
    start = start + 1
  end
  return start - 1 + #(source:match("^%d[%w.]*", start) or source:match("^[%w_]+", start)
    or source:match("^%-%-[^\n]*", start) or source:match("^[=~<>]=", start)
    or source:match("^%.+", start) or ".")
end

-- The tokens, and for each its line and the blanks and comments before it.
local words, lines, gaps = {}, {}, {}
local line, last, start = 1, 0, source:find("%S")
while start do
  local stop = token_end(start)
  if not source:find("^%-%-", start) then
    local i, gap = #words + 1, source:sub(last + 1, start - 1)
    line = line + select(2, ((words[i - 1] or "") .. gap):gsub("\n", ""))
    words[i], lines[i], gaps[i], last = source:sub(start, stop), line, gap, stop
  end
  start = source:find("%S", stop + 1)
end

local at = 0 -- the token that is being read
local declarer -- "local" or "for", within its list of names
local has_parameters -- the next bracket opens a function
local globals, records = {}, {} -- see give(); the second is by the place of the key's value
local inner, places = {}, {} -- the variables of inner blocks; the places that read a member

local function refuse(form, ...) error(("%s:%d: " .. form):format(chunk, lines[at], ...), 0) end

-- Records a key in its parent's record, which holds its own line and first token at 1 and 2.
local function give(parent, key, value, is_unique)
  if is_unique and parent[key] and parent[key][1] and parent[key][2] ~= "nil" then
    refuse("%s is given twice, so its value on line %d is lost; keep one, or join the two", key,
      parent[key][1])
  end
  parent[key] = { lines[at], words[value] }
  records[value] = parent[key]
end

-- Tells whether a value reads the variable, in its first line or in brackets that open there.
local function builds_on(value, variable)
  local depth, i = 0, value
  while words[i] and (depth > 0 or lines[i] == lines[value]) do
    if words[i] == variable and words[i + 1] ~= "=" then return true end
    depth, i = depth + (words[i]:find("^[{(]") and 1 or words[i]:find("^[})]") and -1 or 0), i + 1
  end
end

-- `forces = ...` and `output.lines = {`, under no condition, would lose an earlier table.
local function assign(nest, final)
  local parent, key, value = globals, words[final], final + 2
  for i = at, final - 2, 2 do
    parent[words[i]] = parent[words[i]] or {}
    parent = parent[words[i]]
  end
  local loses = final == at and words[value] ~= "nil"
    or words[value] == "{" and words[at] ~= "parameters" and (parent[key] or {})[2] == "{"
  give(parent, key, value, loses and nest.kind == "text" and not builds_on(value, words[at]))
end

local function note_variable(nest)
  local name, before, final = words[at], words[at - 1], at
  while words[final + 1] == "." do final = final + 2 end
  local is_assigned = words[final + 1] == "=" or before == "function"
  local is_key = is_assigned and nest.kind == "table"
  local is_setting = settings[name] and not nest.in_function
  nest.root, nest.is_test = name, tests_next[before]
  if is_key then
    uses.key[name] = true
    give(nest.record, name, at + 2, true)
  elseif declarer or nest.kind == "parameters" then
    if declarer == "local" and not nest.in_function then uses.outer_local[name] = true end
    if declarer == "for" or nest.kind ~= "text" then inner[name] = true end
  elseif not is_assigned then
    uses.read[name] = true
    if final == at and words[at + 1] ~= "[" then uses.whole[name] = true end
    if final == at and (nest.is_test or tests_last[words[at + 1]]) then uses.tested[name] = true end
    if is_setting then globals[name] = nil end -- what has been read is not lost
  elseif is_setting then
    assign(nest, final)
  end
  if is_assigned and (is_key or before ~= "," and before ~= "for") then
    nest.target, nest.to_key = words[final], is_key or final > at
  end
end

-- The token is a member's name, or else its closing bracket, and the name is empty.
local function note_member(nest, name)
  local next = at + 1
  if words[next] == "=" then
    if nest.kind == "block" then uses.optional[name] = true end
    return
  end
  while words[next] == ")" do next = next + 1 end
  local place = lines[at] .. "." .. name
  local is_tested = nest.is_test or tests_last[words[next]] or words[next] == "then"
  uses.member[name], uses.member[place] = true, true
  uses.optional[place] = uses.optional[place] or is_tested or nil
  if inner[nest.root] then places[place] = name end
end

local scan_nest

-- The lists in functions stay plain: they are vectors, which are made by the million.
local function scan_table(nest)
  local open = at
  local is_list = words[at + 1] ~= "}" and words[at + 1] ~= "[" and words[at + 2] ~= "="
  scan_nest("table", nest.in_function, records[at] or {})
  if nest.in_function and is_list then return end
  gaps[open], gaps[at + 1] = gaps[open] .. "(_strict", ")" .. (gaps[at + 1] or "")
end

local function scan_index(nest)
  local text = words[at + 1]:match("^[\"'](.*).$")
  local key = words[at + 2] == "]" and (text or words[at + 1]:match("^%d+$"))
  local is_key = nest.kind == "table" and starts_entry[words[at - 1]]
  if is_key and key then give(nest.record, key, at + 4, true) end
  scan_nest("brackets", nest.in_function)
  if words[at + 1] == "=" then
    nest.target, nest.to_key = is_key and (key or "[...]"), true
  elseif text or nest.target and nest.to_key then
    note_member(nest, "")
  end
end

local function scan_token(nest, word)
  local is_name = word:find("^[%a_]") and not keywords[word]
  if word == "local" or word == "for" then declarer = word
  elseif not is_name and not in_declaration[word] then declarer = nil end
  if ends_value[word] then nest.target = nil end
  if is_name and (words[at - 1] == "." or words[at - 1] == ":") then note_member(nest, word)
  elseif is_name then note_variable(nest)
  elseif not utf8.len(word) then refuse("has a string that is not in UTF-8; save the file as UTF-8")
  elseif word == "function" then has_parameters = true
  elseif word == "nil" and nest.target then uses.optional[nest.target] = true
  elseif word == "{" then scan_table(nest)
  elseif word == "[" then scan_index(nest)
  elseif word == "(" and has_parameters then
    has_parameters = false
    scan_nest("parameters", true)
    scan_nest("block", true)
  elseif word == "(" then scan_nest("brackets", nest.in_function)
  elseif word == "do" or word == "if" or word == "repeat" then scan_nest("block", nest.in_function)
  elseif nest.target and word:find("^%d+$") and words[at + 1] == "," and gaps[at + 2] == ""
    and words[at + 2]:find("^%d") then
    local rest = table.concat(words, "", at + 2, at + (words[at + 2]:find("%d[eE]$") and 4 or 2))
    refuse("%s: %s,%s has a decimal comma; write %s.%s", nest.target, word, rest, word, rest)
  end
end

-- Goes on to the last token of a block or a pair of brackets. There `target` is the one name whose
-- value is being read, and `root` is the variable whose members may follow.
function scan_nest(kind, in_function, record)
  local nest = { kind = kind, in_function = in_function, record = record }
  at = at + 1
  while words[at] and not closers[words[at]] do
    scan_token(nest, words[at])
    at = at + 1
  end
end

scan_nest("text", false)
-- A function or a loop meets many tables, and some may lack a key that others have.
for place, name in pairs(places) do
  uses.optional[place] = uses.optional[place] or name == "" or uses.key[name]
end
for i = 1, #words do gaps[i] = gaps[i] .. words[i] end
return "local _strict = ...; " .. table.concat(gaps)
