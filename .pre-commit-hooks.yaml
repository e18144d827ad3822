- id: modlens-check
  name: modlens check
  description: Check Rhai, Luau, Behl and Turing scripts.
  entry: modlens check
  language: rust
  files: (\.(rhai|luau|lua|behl|t|tu)|(^|/)(modlens\.toml|\.luaurc))$
  # A change to one file can break another, so the whole project is checked.
  pass_filenames: false

- id: modlens-fmt
  name: modlens fmt
  description: Format Rhai scripts.
  entry: modlens fmt
  language: rust
  files: \.rhai$
