if exists("b:current_syntax")
  finish
endif

syntax keyword turingKeyword var const type procedure proc function fcn process module monitor class bind body deferred
syntax keyword turingKeyword forward external pervasive unqualified opaque register flexible packed checked unchecked
syntax keyword turingKeyword priority timeout all self
syntax keyword turingStatement if then elsif elseif else case of label loop for decreasing by exit when end begin return
syntax keyword turingStatement result assert pre post invariant quit handler fork wait signal pause break new free tag
syntax keyword turingStatement put get read write open close seek tell skip init to
syntax keyword turingInclude unit import export include inherit implement
syntax keyword turingType int int1 int2 int4 nat nat1 nat2 nat4 real real4 real8 boolean char string addressint
syntax keyword turingType array record union set enum pointer collection condition
syntax keyword turingOperator and or not xor div mod rem shl shr in objectclass cheat bits
syntax keyword turingBoolean true false nil
syntax match turingNumber "\<\(0[xob][0-9a-fA-F_]\+\|\d[0-9_]*\(\.\d[0-9_]*\)\=\([eE][-+]\=\d\+\)\=\)\>"
syntax match turingNumber "\<\d\+#\w\+"
syntax match turingPreProc "#\(if\|elsif\|else\|end if\|define\|undefine\)\>"
syntax match turingSpecialChar "\\." contained
syntax region turingString start=+\z(["']\)+ skip=+\\.+ end=+\z1+ end=+$+ contains=turingSpecialChar
syntax match turingComment "%.*" contains=@Spell
syntax region turingComment start=+/\*+ end=+\*/+ contains=@Spell

highlight default link turingKeyword Keyword
highlight default link turingStatement Statement
highlight default link turingInclude Include
highlight default link turingType Type
highlight default link turingOperator Operator
highlight default link turingBoolean Boolean
highlight default link turingNumber Number
highlight default link turingPreProc PreProc
highlight default link turingSpecialChar SpecialChar
highlight default link turingString String
highlight default link turingComment Comment

syntax sync minlines=200
let b:current_syntax = "turing"
