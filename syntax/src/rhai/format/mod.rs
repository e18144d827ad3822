//! The formatter. `layout` walks the tree, `writer` puts the comments back, and `printer` chooses the line breaks.

mod atoms;
mod layout;
mod lists;
mod printer;
mod writer;

#[cfg(test)]
mod tests;

use rowan::{TextRange, TextSize};

use super::Kind;
use crate::{Parse, SyntaxError};

/// A comment that a new line break leaves at the end of its line is placed differently, so the layout is repeated.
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

impl Default for Style {
    fn default() -> Style {
        Style { width: 100, indent: Indent::Spaces(4) }
    }
}

/// The smallest replacements that lay `text` out, in order; with `within`, those that touch that range.
/// They change nothing but white space and trailing commas.
pub fn format(
    text: &str,
    parse: impl Fn(&str) -> Parse<Kind>,
    style: Style,
    within: Option<TextRange>,
) -> Result<Replacements, Refusal> {
    let original = parse(text);
    if let Some(error) = original.errors.first() {
        return Err(Refusal::Syntax(error.clone()));
    }
    let line_end = line_end(&original);
    let last = original.root().all_tokens().filter(|token| token.kind != Kind::Whitespace).last();
    let ending =
        if last.is_none_or(|token| is_unclosed_comment(token.text)) { "" } else { line_end };
    let lay_out = |text: &str, tree: &Parse<Kind>| {
        printer::print(&layout::lay_out(text, tree.root()), style, line_end) + ending
    };
    let mut result = lay_out(text, &original);
    if result == text {
        return Ok(Vec::new());
    }
    let mut tree = parse(&result);
    for _ in 1..MOST_PASSES {
        let Some(next) =
            tree.errors.is_empty().then(|| lay_out(&result, &tree)).filter(|next| *next != result)
        else {
            break;
        };
        (tree, result) = (parse(&next), next);
    }
    let mut replacements = differences((text, &original), (&result, &tree))?;
    if let Some(within) = within {
        replacements.retain(|(range, _)| range.intersect(within).is_some());
        let partial = apply(text, &replacements);
        differences((text, &original), (&partial, &parse(&partial)))?;
    }
    Ok(replacements)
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

/// The safety check: both texts must parse, and hold the same tokens and comments. What lies between those may differ.
fn differences(
    old: (&str, &Parse<Kind>),
    new: (&str, &Parse<Kind>),
) -> Result<Replacements, Refusal> {
    let (before, after) =
        (atoms::content(old.0, old.1.root()), atoms::content(new.0, new.1.root()));
    if !new.1.errors.is_empty()
        || !before.iter().map(|&it| &old.0[it]).eq(after.iter().map(|&it| &new.0[it]))
    {
        return Err(Refusal::WouldChangeCode);
    }
    let pairs = gaps(old.0, &before)
        .zip(gaps(new.0, &after))
        .filter(|&(was, now)| old.0[was] != new.0[now]);
    Ok(pairs.map(|(was, now)| narrowed(was, &old.0[was], &new.0[now])).collect())
}

fn gaps<'a>(text: &str, content: &'a [TextRange]) -> impl Iterator<Item = TextRange> + use<'a> {
    let starts = std::iter::once(TextSize::new(0)).chain(content.iter().map(|range| range.end()));
    let ends = content.iter().map(|range| range.start()).chain([TextSize::of(text)]);
    starts.zip(ends).map(|(start, end)| TextRange::new(start, end))
}

/// Without what both have at their start and end. A gap is ASCII, and an editor cannot address the middle of a CRLF.
fn narrowed(range: TextRange, old: &str, new: &str) -> (TextRange, String) {
    let mut start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    start -= usize::from(old[..start].ends_with('\r'));
    let mut end = old[start..]
        .bytes()
        .rev()
        .zip(new[start..].bytes().rev())
        .take_while(|(a, b)| a == b)
        .count();
    end -= usize::from(end > 0 && old[..old.len() - end].ends_with('\r'));
    let range = TextRange::new(
        range.start() + TextSize::new(start as u32),
        range.end() - TextSize::new(end as u32),
    );
    (range, new[start..new.len() - end].to_owned())
}

fn apply(text: &str, replacements: &Replacements) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for (range, replacement) in replacements {
        result.extend([&text[copied..range.start().into()], replacement]);
        copied = range.end().into();
    }
    result + &text[copied..]
}
