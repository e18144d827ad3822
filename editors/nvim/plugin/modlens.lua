vim.filetype.add({
  extension = {
    rhai = "rhai",
    behl = "behl",
    tu = "turing",
  },
  pattern = {
    -- It gives way to Neovim's own guess, which is mostly Perl, unless the text is plainly Turing.
    [".*%.[tT]"] = function(_, buffer)
      return require("modlens.turing").detect(buffer)
    end,
  },
})

vim.api.nvim_create_user_command("ModlensRun", function(command)
  require("modlens.runs").run(command.fargs[1])
end, { nargs = "?", desc = "Run this script, or the Rhai function named" })

vim.api.nvim_create_user_command("ModlensStop", function()
  require("modlens.runs").stop()
end, { desc = "Stop every running script" })

vim.api.nvim_create_autocmd({ "LspAttach", "BufEnter", "InsertLeave", "TextChanged" }, {
  group = vim.api.nvim_create_augroup("modlens", {}),
  desc = "Refresh the Run lenses",
  callback = function(event)
    if #vim.lsp.get_clients({ name = "modlens", bufnr = event.buf }) > 0 then
      vim.lsp.codelens.refresh({ bufnr = event.buf })
    end
  end,
})
