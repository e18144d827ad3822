-- Run by `nvim -l` in a copy of `workspace`, with the plugin on the runtime path and the server
-- on $PATH.

local passed = 0

local function eventually(what, holds)
  assert(vim.wait(60000, holds, 10), "waited in vain until " .. what)
  passed = passed + 1
end

local function open(name)
  vim.cmd.edit(name)
  eventually(name .. " is attached", function() return #vim.lsp.get_clients({ bufnr = 0 }) > 0 end)
  return vim.api.nvim_get_current_buf()
end

local function reports(buffer, code)
  return vim.iter(vim.diagnostic.get(buffer)):any(function(it) return it.code == code end)
end

local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

local function shows(expected)
  eventually("the output holds " .. expected, function()
    local output = vim.fn.bufnr("modlens://run")
    return vim.fn.bufwinid(output) ~= -1 and text(output):find(expected, 1, true) ~= nil
  end)
end

local function colour(line, column)
  return vim.fn.synIDattr(vim.fn.synIDtrans(vim.fn.synID(line, column, 1)), "name")
end

vim.o.hidden = true
vim.cmd("syntax on")
vim.lsp.enable("modlens")

local main = open("main.rhai")
eventually("private-member shows", function() return reports(main, "private-member") end)
assert(vim.bo.commentstring == "// %s" and colour(1, 1) == "PreProc" and colour(1, 9) == "String")

vim.fn.cursor(5, 10)
local cursor = vim.lsp.util.make_position_params(0, "utf-8")
local offered = vim.lsp.buf_request_sync(0, "textDocument/completion", cursor)
local labels = vim.tbl_map(function(it) return it.label end, offered[1].result.items)
assert(vim.deep_equal(labels, { "open" }))

vim.lsp.buf.definition()
eventually("definition crosses files", function()
  return vim.fn.expand("%:t") .. vim.fn.line(".") == "vault.rhai5"
end)
local vault = open("vault.rhai")
vim.api.nvim_buf_set_text(vault, 0, 0, 0, #"private ", {})
eventually("private-member clears", function() return not reports(main, "private-member") end)
vim.api.nvim_buf_set_text(vault, 0, 0, 0, 0, { "private " })
eventually("private-member returns", function() return reports(main, "private-member") end)

vim.cmd.buffer(main)
vim.fn.cursor(4, 10)
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.isPreferred end })
eventually("the quick fix applies", function() return vim.startswith(text(vault), "fn secret") end)
vim.fn.cursor(5, 10)
vim.lsp.buf.rename("unlock")
eventually("rename applies", function()
  return text(main):find("v::unlock") and text(vault):find("fn unlock")
end)

assert(reports(main, "unresolved-import"))
vim.fn.writefile({ "export const X = 100;" }, "later.rhai")
eventually("unresolved-import clears", function() return #vim.diagnostic.get(main) == 0 end)

vim.cmd.ModlensRun()
shows("3141\n142\n[The run has ended.]")

open("endless.rhai")
eventually("the lens shows", function() return #vim.lsp.codelens.get(0) > 0 end)
vim.lsp.codelens.run()
shows("looping")
vim.cmd.ModlensStop()
shows("[The run was stopped.]")

local faults = {
  ["fault.luau"] = "unresolved-import",
  ["fault.behl"] = "unresolved-import",
  ["fault.t"] = "undefined-name",
}
for name, code in pairs(faults) do
  local buffer = open(name)
  eventually(name .. " reports", function() return reports(buffer, code) end)
  assert(colour(1, 1) ~= "" and vim.bo.commentstring ~= "", name)
end
vim.cmd.edit("perl.t")
assert(vim.bo.filetype == "perl")

vim.cmd.checkhealth("modlens")
eventually("the health check passes", function() return text(0):find("OK modlens %d") ~= nil end)
vim.cmd.help("ModlensRun")
assert(vim.fn.expand("%:t") == "modlens.txt")

io.stdout:write(("\nNeovim: %d passed, 0 failed\n"):format(passed))
