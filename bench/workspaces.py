"""The generated code that the benchmark measures."""

import random
from pathlib import Path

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
BASE = "export const SCALE = 3;\nfn clamp_to(value, limit) { if value > limit { limit } else { value } }\n"


def write_project(root: Path, count: int) -> None:
    """`count` modules of about 100 lines. Each imports `base` and up to three of the first fifty."""
    rng = random.Random(count)
    (root / "base.rhai").write_text(BASE)
    for n in range(count):
        needs = rng.sample(range(min(n, 50)), min(n, 3))
        text = 'import "base" as base;\n' + "".join(f'import "unit_{d}" as u{d};\n' for d in needs)
        text += f"export const LIMIT_{n} = base::clamp_to({n}, 99);\nprivate fn weigh_{n}(x) {{ x * base::SCALE }}\n"
        for k in range(10):
            d = needs[k % len(needs)] if needs else None
            text += "\n" + FUNCTION.format(n=n, k=k, call=f"u{d}::score_{d}_{k}(items, u{d}::LIMIT_{d})" if needs else 0)
        (root / f"unit_{n}.rhai").write_text(text)


# For each extension: a function of ten lines and a faulty line.
LANGUAGES = {
    "rhai": (FUNCTION.replace("{call}", "0").replace("base::", "").replace("{k}", "1") + "\n", "let broken = ;\n"),
    "luau": (
        "-- Scores items.\nfunction score_{n}(items: {{number}}, limit: number)\n    local total = 0\n"
        "    for index, item in items do\n        if item > limit then total += item else total -= index end\n"
        "    end\n    local report = {{ name = `score {{total}}`, total = total }}\n    return report.total\nend\n\n",
        "local broken = ;\n",
    ),
    "behl": (
        "// Scores items.\nfunction score_{n}(items, limit) {{\n    let total = 0;\n"
        "    for (let i = 0; i < #items; i++) {{\n        if (items[i] > limit) {{ total += items[i]; }} else {{ total -= i; }}\n"
        "    }}\n    const report = {{ name = \"score\", total = total }};\n    return report.total;\n}}\n\n",
        "let broken = ;\n",
    ),
    "t": (
        "% Scores items.\nfunction score_{n} (items : array 1 .. * of int, limit : int) : int\n    var total := 0\n"
        "    for i : 1 .. upper (items)\n        if items (i) > limit then total += items (i) else total -= i end if\n"
        "    end for\n    put \"score \", total\n    result total\nend score_{n}\n\n",
        "var broken := )\n",
    ),
}


def long_file(extension: str, lines: int) -> str:
    return "".join(LANGUAGES[extension][0].format(n=n) for n in range(lines // 10))


def write_shape(root: Path, shape: str) -> None:
    if shape == "exports":
        (root / "wide.rhai").write_text("".join(f"fn f{n}(a) {{ a }}\n" for n in range(10_000)))
        (root / "main.rhai").write_text('import "wide" as w;\n' + "".join(f"w::f{n}(1);\n" for n in range(10_000)))
        return
    count = {"chain": 10_000, "cycle": 1000}[shape]
    for n in range(count):
        is_end = shape == "chain" and n == count - 1
        text = "fn f() { 1 }\n" if is_end else f'import "m{(n + 1) % count}" as next;\nfn f() {{ next::f() }}\n'
        (root / f"m{n}.rhai").write_text(text)
