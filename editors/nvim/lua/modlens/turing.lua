local M = {}

local LINES_READ = 200
local TURING = vim.regex([=[\v^\s*(var \w[[:alnum:]_, ]*:|const \w+\s*:|put ["[:alnum:]]|]=]
  .. [=[end (if|loop|for)>|unit\s*$|proc(edure)? \w|include "|\% )]=])
local PERL = vim.regex([=[\v^\s*(#!|use \w.*;|my [$@%(]|package \w)]=])

--- @param buffer integer?
--- @return string? filetype
function M.detect(buffer)
  if not buffer or buffer <= 0 then
    return nil
  end
  local is_turing = false
  for _, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, LINES_READ, false)) do
    if PERL:match_str(line) then
      return nil
    end
    is_turing = is_turing or TURING:match_str(line) ~= nil
  end
  return is_turing and "turing" or nil
end

return M
