if exists("b:current_syntax")
  finish
endif

syntax keyword rhaiKeyword let const fn private this
syntax keyword rhaiStatement if else switch while loop do until for in break continue return throw try catch
syntax keyword rhaiInclude import export as
syntax keyword rhaiBoolean true false
syntax match rhaiNumber "\<\(0[xob][0-9a-fA-F_]\+\|\d[0-9_]*\(\.\d[0-9_]*\)\=\([eE][-+]\=\d\+\)\=\)\>"
syntax match rhaiFunction "\<\h\w*\ze!\=("
syntax match rhaiSpecialChar "\\." contained
syntax match rhaiCharacter "'\(\\.\x*\|[^\\']\)'"
syntax region rhaiString start=+"+ skip=+\\.+ end=+"+ contains=rhaiSpecialChar
syntax region rhaiString start=+\z(#\+\)"+ end=+"\z1+
syntax region rhaiString start=+`+ end=+`+ contains=rhaiInterpolation
syntax region rhaiInterpolation matchgroup=rhaiSpecialChar start=+\\\@<!\${+ end=+}+ contained contains=TOP
syntax region rhaiBraces start=+{+ end=+}+ transparent contains=TOP
syntax match rhaiComment "//.*" contains=@Spell
syntax region rhaiComment start=+/\*+ end=+\*/+ contains=rhaiNestedComment,@Spell
syntax region rhaiNestedComment start=+/\*+ end=+\*/+ contained transparent contains=rhaiNestedComment

highlight default link rhaiKeyword Keyword
highlight default link rhaiStatement Statement
highlight default link rhaiInclude Include
highlight default link rhaiBoolean Boolean
highlight default link rhaiNumber Number
highlight default link rhaiFunction Function
highlight default link rhaiSpecialChar SpecialChar
highlight default link rhaiCharacter Character
highlight default link rhaiString String
highlight default link rhaiComment Comment

syntax sync minlines=200
let b:current_syntax = "rhai"
