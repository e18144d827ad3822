if exists("b:current_syntax")
  finish
endif

syntax keyword behlKeyword let const function local
syntax keyword behlStatement if elseif else while for foreach in break continue return defer
syntax keyword behlInclude module export import
syntax keyword behlBoolean true false nil
syntax match behlNumber "\<\(0[xob][0-9a-fA-F_]\+\|\d[0-9_]*\(\.\d[0-9_]*\)\=\([eE][-+]\=\d\+\)\=\)\>"
syntax match behlFunction "\<\h\w*\ze("
syntax match behlSpecialChar "\\." contained
syntax region behlString start=+\z(["']\)+ skip=+\\.+ end=+\z1+ contains=behlSpecialChar
syntax match behlComment "//.*" contains=@Spell
syntax region behlComment start=+/\*+ end=+\*/+ contains=@Spell

highlight default link behlKeyword Keyword
highlight default link behlStatement Statement
highlight default link behlInclude Include
highlight default link behlBoolean Boolean
highlight default link behlNumber Number
highlight default link behlFunction Function
highlight default link behlSpecialChar SpecialChar
highlight default link behlString String
highlight default link behlComment Comment

syntax sync minlines=200
let b:current_syntax = "behl"
