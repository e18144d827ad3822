//! The formatter. `layout` walks the tree, `writer` puts the comments back, and `printer` chooses
//! the line breaks.

mod atoms;
mod layout;
mod lists;
mod printer;
mod writer;

#[cfg(test)]
mod tests;

use std::borrow::Cow;

use rowan::{TextRange, TextSize};

use super::Kind;
use crate::{Parse, SyntaxError};

/// A comment that a new line break leaves at the end of its line is placed differently, so the
/// layout is repeated.
const MOST_PASSES: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub width: usize,
    pub indent: Indent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Indent {
    Spaces(usize),
    Tab,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Refusal {
    Syntax(SyntaxError),
    /// The safety check failed.
    WouldChangeCode,
}

type Replacements = Vec<(TextRange, String)>;

/// A text and its tree.
struct Parsed<'t> {
    text: Cow<'t, str>,
    tree: Parse<Kind>,
}

impl<'t> Parsed<'t> {
    fn new(text: impl Into<Cow<'t, str>>, parse: impl Fn(&str) -> Parse<Kind>) -> Parsed<'t> {
        let text = text.into();
        Parsed { tree: parse(&text), text }
    }
}

impl Default for Style {
    fn default() -> Style {
        Style { width: 100, indent: Indent::Spaces(4) }
    }
}

/// The smallest replacements that lay `text` out, in order; with `within`, those that touch that
/// range.
/// They change nothing but white space and trailing commas.
pub fn format(
    text: &str,
    parse: impl Fn(&str) -> Parse<Kind>,
    style: Style,
    within: Option<TextRange>,
) -> Result<Replacements, Refusal> {
    let original = Parsed::new(text, &parse);
    if let Some(error) = original.tree.errors.first() {
        return Err(Refusal::Syntax(error.clone()));
    }
    let line_end = line_end(&original.tree);
    let ending = if takes_final_break(&original.tree) { line_end } else { "" };
    let lay_out = |parsed: &Parsed<'_>| {
        let ops = layout::lay_out(&parsed.text, parsed.tree.root());
        printer::print(&ops, style, line_end) + ending
    };
    let first_pass = lay_out(&original);
    if first_pass == text {
        return Ok(Vec::new());
    }
    let mut result = Parsed::new(first_pass, &parse);
    for _ in 1..MOST_PASSES {
        if !result.tree.errors.is_empty() {
            break;
        }
        let next_pass = lay_out(&result);
        if next_pass == result.text {
            break;
        }
        result = Parsed::new(next_pass, &parse);
    }
    let mut replacements = differences(&original, &result)?;
    if let Some(within) = within {
        replacements.retain(|(range, _)| range.intersect(within).is_some());
        let partial = Parsed::new(apply(text, &replacements), &parse);
        differences(&original, &partial)?;
    }
    Ok(replacements)
}

fn takes_final_break(tree: &Parse<Kind>) -> bool {
    let last = tree.root().all_tokens().filter(|token| token.kind != Kind::Whitespace).last();
    last.is_some_and(|token| !is_unclosed_comment(token.text))
}

/// The end of the file closes it, so a final line break would become part of it.
fn is_unclosed_comment(text: &str) -> bool {
    text.starts_with("/*") && super::parse(&format!("{text}\n")).root().all_tokens().count() == 1
}

/// The first that stands outside a string or comment.
fn line_end(tree: &Parse<Kind>) -> &'static str {
    let first = tree
        .root()
        .all_tokens()
        .find(|token| token.kind == Kind::Whitespace && token.text.contains('\n'));
    if first.is_some_and(|token| token.text.contains("\r\n")) { "\r\n" } else { "\n" }
}

/// The safety check: both texts must parse, and hold the same tokens and comments. What lies
/// between those may differ.
fn differences(old: &Parsed<'_>, new: &Parsed<'_>) -> Result<Replacements, Refusal> {
    let old_text: &str = &old.text;
    let new_text: &str = &new.text;
    let old_content = atoms::content(old_text, old.tree.root());
    let new_content = atoms::content(new_text, new.tree.root());
    let old_atoms = old_content.iter().map(|&range| &old_text[range]);
    let new_atoms = new_content.iter().map(|&range| &new_text[range]);
    if !new.tree.errors.is_empty() || !old_atoms.eq(new_atoms) {
        return Err(Refusal::WouldChangeCode);
    }
    let mut replacements = Vec::new();
    for (old_gap, new_gap) in gaps(old_text, &old_content).zip(gaps(new_text, &new_content)) {
        if old_text[old_gap] != new_text[new_gap] {
            replacements.push(narrowed(old_gap, &old_text[old_gap], &new_text[new_gap]));
        }
    }
    Ok(replacements)
}

fn gaps<'a>(text: &str, content: &'a [TextRange]) -> impl Iterator<Item = TextRange> + use<'a> {
    let starts = std::iter::once(TextSize::new(0)).chain(content.iter().map(|range| range.end()));
    let ends = content.iter().map(|range| range.start()).chain([TextSize::of(text)]);
    starts.zip(ends).map(|(start, end)| TextRange::new(start, end))
}

/// Without what both have at their start and end. A gap is ASCII, and an editor cannot address the
/// middle of a CRLF.
fn narrowed(range: TextRange, old: &str, new: &str) -> (TextRange, String) {
    let mut prefix = common_length(old.bytes(), new.bytes());
    if old[..prefix].ends_with('\r') {
        prefix -= 1;
    }
    let mut suffix = common_length(old[prefix..].bytes().rev(), new[prefix..].bytes().rev());
    if suffix > 0 && old[..old.len() - suffix].ends_with('\r') {
        suffix -= 1;
    }
    let start = range.start() + TextSize::new(prefix as u32);
    let end = range.end() - TextSize::new(suffix as u32);
    (TextRange::new(start, end), new[prefix..new.len() - suffix].to_owned())
}

fn common_length(old: impl Iterator<Item = u8>, new: impl Iterator<Item = u8>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).count()
}

fn apply(text: &str, replacements: &Replacements) -> String {
    let mut result = String::new();
    let mut copied = 0;
    for (range, replacement) in replacements {
        result.push_str(&text[copied..range.start().into()]);
        result.push_str(replacement);
        copied = range.end().into();
    }
    result + &text[copied..]
}
