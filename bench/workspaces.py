"""The generated code that the benchmark measures."""

import random
from pathlib import Path
from typing import NamedTuple

FUNCTION = """\
/// Scores `items` against `limit`, variant {k}.
fn score_{n}_{k}(items, limit) {{
    let total = base::clamp_to({k}, limit);
    for (item, index) in items {{
        if item > limit && index % 2 == 0 {{ total += weigh_{n}(item); }} else {{ total -= 1; }}
    }}
    let report = #{{ name: `score ${{total}}`, doubled: items.map(|x| x * 2) }};
    switch report.doubled.len() {{ 0 => {call}, _ => total }}
}}
"""
BASE = """\
export const SCALE = 3;
fn clamp_to(value, limit) { if value > limit { limit } else { value } }
"""


def write_project(root: Path, count: int) -> None:
    """`count` modules of about 100 lines. Each imports `base` and up to three of the first 50."""
    rng = random.Random(count)
    (root / "base.rhai").write_text(BASE)
    for n in range(count):
        imports = rng.sample(range(min(n, 50)), min(n, 3))
        (root / f"unit_{n}.rhai").write_text(unit_text(n, imports))


def unit_text(n: int, imports: list[int]) -> str:
    text = 'import "base" as base;\n'
    for other in imports:
        text += f'import "unit_{other}" as u{other};\n'
    text += f"export const LIMIT_{n} = base::clamp_to({n}, 99);\n"
    text += f"private fn weigh_{n}(x) {{ x * base::SCALE }}\n"
    for k in range(10):
        call = "0"
        if imports:
            other = imports[k % len(imports)]
            call = f"u{other}::score_{other}_{k}(items, u{other}::LIMIT_{other})"
        text += "\n" + FUNCTION.format(n=n, k=k, call=call)
    return text


class Language(NamedTuple):
    function: str  # Ten lines, with `{n}` in its name.
    faulty_line: str


RHAI_FUNCTION = FUNCTION.replace("{call}", "0").replace("base::", "").replace("{k}", "1") + "\n"
LUAU_FUNCTION = """\
-- Scores items.
function score_{n}(items: {{number}}, limit: number)
    local total = 0
    for index, item in items do
        if item > limit then total += item else total -= index end
    end
    local report = {{ name = `score {{total}}`, total = total }}
    return report.total
end

"""
BEHL_FUNCTION = """\
// Scores items.
function score_{n}(items, limit) {{
    let total = 0;
    for (let i = 0; i < #items; i++) {{
        if (items[i] > limit) {{ total += items[i]; }} else {{ total -= i; }}
    }}
    const report = {{ name = "score", total = total }};
    return report.total;
}}

"""
TURING_FUNCTION = """\
% Scores items.
function score_{n} (items : array 1 .. * of int, limit : int) : int
    var total := 0
    for i : 1 .. upper (items)
        if items (i) > limit then total += items (i) else total -= i end if
    end for
    put "score ", total
    result total
end score_{n}

"""

# By extension.
LANGUAGES = {
    "rhai": Language(RHAI_FUNCTION, "let broken = ;\n"),
    "luau": Language(LUAU_FUNCTION, "local broken = ;\n"),
    "behl": Language(BEHL_FUNCTION, "let broken = ;\n"),
    "t": Language(TURING_FUNCTION, "var broken := )\n"),
}


def long_file(extension: str, lines: int) -> str:
    function = LANGUAGES[extension].function
    return "".join(function.format(n=n) for n in range(lines // 10))


def write_chain(root: Path) -> None:
    last = 9_999
    for n in range(last):
        write_link(root, n, n + 1)
    (root / f"m{last}.rhai").write_text("fn f() { 1 }\n")


def write_cycle(root: Path) -> None:
    count = 1000
    for n in range(count):
        write_link(root, n, (n + 1) % count)


def write_link(root: Path, n: int, imported: int) -> None:
    (root / f"m{n}.rhai").write_text(f'import "m{imported}" as next;\nfn f() {{ next::f() }}\n')


def write_exports(root: Path) -> None:
    count = 10_000
    functions = "".join(f"fn f{n}(a) {{ a }}\n" for n in range(count))
    calls = "".join(f"w::f{n}(1);\n" for n in range(count))
    (root / "wide.rhai").write_text(functions)
    (root / "main.rhai").write_text('import "wide" as w;\n' + calls)
