--- Runs scripts through the server, and shows what they print in a split.
local M = {}

local HEIGHT = 12

--- @type integer?
local buffer

--- @return integer
local function output()
  if not (buffer and vim.api.nvim_buf_is_loaded(buffer)) then
    if buffer and vim.api.nvim_buf_is_valid(buffer) then
      vim.api.nvim_buf_delete(buffer, { force = true })
    end
    buffer = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_name(buffer, "modlens://run")
    vim.keymap.set("n", "q", "<C-w>c", { buffer = buffer, desc = "Close the output" })
  end
  return buffer
end

--- The last line is always the one that is still being written.
--- @param text string
--- @param options { replace: boolean }?
local function append(text, options)
  local replaces = options and options.replace
  local target = output()
  local first = replaces and 0 or -2
  local unfinished = replaces and "" or vim.api.nvim_buf_get_lines(target, -2, -1, true)[1]
  vim.bo[target].modifiable = true
  vim.api.nvim_buf_set_lines(target, first, -1, true, vim.split(unfinished .. text, "\r?\n"))
  vim.bo[target].modifiable = false
  for _, window in ipairs(vim.fn.win_findbuf(target)) do
    if window ~= vim.api.nvim_get_current_win() then
      vim.api.nvim_win_set_cursor(window, { vim.api.nvim_buf_line_count(target), 0 })
    end
  end
end

--- @type table<string, lsp.Handler>
M.handlers = {
  ["modlens/runStarted"] = function(_, run)
    if vim.fn.bufwinid(output()) == -1 then
      vim.api.nvim_open_win(output(), false, { split = "below", win = -1, height = HEIGHT, style = "minimal" })
    end
    local script = vim.fn.fnamemodify(vim.uri_to_fname(run.uri), ":~:.")
    append(("[Running %s]\n"):format(script), { replace = true })
  end,
  ["modlens/runOutput"] = function(_, chunk)
    append(chunk.text)
  end,
  ["modlens/runFinished"] = function(_, run)
    local is_mid_line = vim.api.nvim_buf_get_lines(output(), -2, -1, true)[1] ~= ""
    append(("%s[%s]\n"):format(is_mid_line and "\n" or "", run.message))
  end,
}

--- @param name string? a Rhai function
function M.run(name)
  local client = vim.lsp.get_clients({ name = "modlens", bufnr = 0 })[1]
  if not client then
    return vim.notify("modlens is not attached to this buffer; see :checkhealth modlens", vim.log.levels.ERROR)
  end
  local command = name and "modlens.runFunction" or "modlens.run"
  client:exec_cmd({ title = "Run", command = command, arguments = { vim.uri_from_bufnr(0), name } })
end

function M.stop()
  for _, client in ipairs(vim.lsp.get_clients({ name = "modlens" })) do
    client:exec_cmd({ title = "Stop", command = "modlens.stop" })
  end
end

return M
