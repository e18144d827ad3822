//! The features that read code, each on one program that is written in all four languages.

mod tour;

use expect_test::expect_file;
use serde_json::json;

use self::tour::tour;
use super::{first_name, project_of};
use crate::support::Editor;

const RHAI: &str = r#"--- main.rhai
import "shapes" as shapes;
fn report(size) {
    print("é🍵" + shapes::area(size, 2));
}
report(shapes::SIDES);
Fn("report").call(shapes::area(1, 
--- shapes.rhai
//! Measures.

export const SIDES = 4;
/// The surface
/// of a rectangle.
fn area(width, height) {
    scale(width * height)
}
fn area(side) { area(side, side) }
private fn scale(n) { n }
--- lib/tools.rhai
fn hammer(nail) {}
"#;

const LUAU: &str = r#"--- main.luau
local shapes = require("./shapes")
local function report(size)
    print("é🍵" .. shapes.area(size, 2))
end
report(shapes.SIDES)
print(shapes.area(1, 
--- shapes.luau
-- Measures.

local function scale(n) return n end
local M = { SIDES = 4 }
-- The surface
-- of a rectangle.
function M.area(width: number, height: number): number
    return scale(width * height)
end
return table.freeze(M)
--- lib/tools.luau
export function hammer(nail) end
"#;

const BEHL: &str = r#"--- main.behl
const shapes = import("shapes");
function report(size) {
    print("é🍵" + shapes.area(size, 2));
}
report(shapes.SIDES);
print(shapes.area(1, 
--- shapes.behl
// Measures.
module;
export const SIDES = 4;
function scale(n) { return n; }
// The surface
// of a rectangle.
export function area(width, height) {
    return scale(width * height);
}
--- lib/tools.behl
module;
export function hammer(nail) {}
"#;

const TURING: &str = r#"--- main.t
import shapes
proc report (size : int)
    put "é🍵", shapes.area(size, 2)
end report
report(shapes.SIDES)
put shapes.area(1, 
--- shapes.tu
% Measures.
unit
module shapes
    export SIDES, area
    const SIDES := 4
    fcn scale (n : int) : int result n end scale
    % The surface
    % of a rectangle.
    fcn area (width, height : int) : int
        result scale (width * height)
    end area
end shapes
--- lib/tools.tu
unit module tools export hammer proc hammer (nail : int) end hammer end tools
"#;

#[test]
fn rhai() {
    tour(RHAI, "shapes.rhai", expect_file!["features/rhai.txt"]);
}

#[test]
fn luau() {
    tour(LUAU, "shapes.luau", expect_file!["features/luau.txt"]);
}

#[test]
fn behl() {
    tour(BEHL, "shapes.behl", expect_file!["features/behl.txt"]);
}

#[test]
fn turing() {
    tour(TURING, "shapes.tu", expect_file!["features/turing.txt"]);
}

#[test]
fn a_receiver_counts_as_the_language_passes_it() {
    for (text, parameter) in [
        ("--- a.rhai\n\"ab\".sub_string(3, $0)", "len"),
        ("--- a.rhai\nfn grow(by, times) {}\n1.grow(3, $0)", "times"),
        ("--- a.luau\nlocal T = {}\nfunction T.f(self, a) end\nT:f($0)", "a"),
        ("--- a.luau\nlocal T = {}\nfunction T:f(a, b) end\nT.f(T, $0)", "a"),
    ] {
        let plain = text.replace("$0", "");
        let project = project_of(&plain);
        let at = text.lines().last().unwrap();
        let help = Editor::start(&project).ask("signatureHelp", first_name(text), at, json!({}));
        let active_signature = help["activeSignature"].as_u64().unwrap() as usize;
        let active_parameter = help["activeParameter"].as_u64().unwrap() as usize;
        let parameters = &help["signatures"][active_signature]["parameters"];
        let label = parameters[active_parameter]["label"].as_str().unwrap();
        assert_eq!(label.split(':').next(), Some(parameter), "{text}");
    }
}

#[test]
fn a_plain_client_gets_plain_answers() {
    let project = project_of(RHAI);
    let main = first_name(RHAI);
    let mut editor = Editor::start(&project);
    assert_eq!(editor.ask("hover", main, "$0area", json!({}))["contents"]["kind"], "plaintext");
    assert_eq!(
        editor.ask_about("documentSymbol", main)[0]["location"]["uri"],
        project.uri(main).as_str()
    );
    let items = editor.completions(main, "report(shapes::$0");
    assert!(items.iter().all(|item| item.insert_text_format.is_none()));
    let edit = editor.ask("rename", main, "$0area", json!({ "newName": "surface" }));
    assert!(edit["changes"].is_object());
    assert_eq!(editor.offered["renameProvider"], true);
}
