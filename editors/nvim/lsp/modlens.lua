local runs = require("modlens.runs")

--- @type vim.lsp.Config
return {
  cmd = { "modlens", "lsp" },
  filetypes = { "rhai", "luau", "behl", "turing" },
  root_markers = { "modlens.toml", ".git" },
  capabilities = { experimental = { modlensRuns = true } },
  handlers = runs.handlers,

  --- Neovim pulls diagnostics only for the edited buffer, but an edit can change those of any importer.
  --- @param params lsp.InitializeParams
  before_init = function(params)
    params.capabilities.textDocument.diagnostic = nil
  end,
}
