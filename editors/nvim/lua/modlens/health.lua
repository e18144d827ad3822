local M = {}

function M.check()
  vim.health.start("modlens")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("Neovim 0.11 or later is needed")
  end

  local command = vim.lsp.config.modlens.cmd
  local executable = type(command) == "table" and command[1] or "modlens"
  local advice = "Install it with `cargo install --locked --path .`, or set `cmd`: see :help modlens-settings"
  if vim.fn.executable(executable) == 0 then
    return vim.health.error(("`%s` was not found"):format(executable), advice)
  end
  local version = vim.system({ executable, "--version" }):wait(10000).stdout or ""
  if not vim.startswith(version, "modlens ") then
    return vim.health.error(("`%s` is not a working modlens"):format(executable), advice)
  end
  vim.health.ok(("%s at %s"):format(vim.trim(version), vim.fn.exepath(executable)))

  if vim.lsp.is_enabled and not vim.lsp.is_enabled("modlens") then
    vim.health.warn("The server is not enabled", 'Add `vim.lsp.enable("modlens")` to your configuration')
  end
  for _, client in ipairs(vim.lsp.get_clients({ name = "modlens" })) do
    vim.health.ok(("Serving %s"):format(client.root_dir or "files outside any project"))
  end
end

return M
