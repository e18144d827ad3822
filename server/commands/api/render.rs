//! Listings and changes, as text and as Markdown.

use std::io::{self, Write};

use rustc_hash::FxHashSet;

use super::changes::Change;
use super::listing::{Export, Listing, Module};
use crate::report::{Output, counted, neutralised};

/// The columns of one level in the text format.
const INDENT: usize = 2;

#[derive(Clone, Copy)]
pub(super) enum Markup {
    Plain,
    Markdown,
}

pub(super) fn listing_as_text(listing: &Listing, out: &mut Output) -> io::Result<()> {
    for (index, module) in listing.modules.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        module_as_text(module, out)?;
    }
    Ok(())
}

fn module_as_text(module: &Module, out: &mut Output) -> io::Result<()> {
    writeln!(out, "{}", neutralised(&module.path, &[]))?;
    doc_as_text(&module.doc, INDENT, out)?;
    let listed: FxHashSet<String> = module.exports.iter().map(Export::full_name).collect();
    let mut previous_within: &[String] = &[];
    for export in &module.exports {
        let enters_holder = !export.within.is_empty() && export.within != previous_within;
        previous_within = &export.within;
        // A holder that is used is not among the unused exports.
        let holder = export.within.join(".");
        if enters_holder && !listed.contains(&holder) {
            writeln!(out, "  in {}:", neutralised(&holder, &[]))?;
        }
        let margin = INDENT * (export.within.len() + 1);
        writeln!(out, "{:margin$}{}", "", neutralised(&heading(export), &[]))?;
        doc_as_text(&export.doc, margin + INDENT, out)?;
    }
    if !module.complete {
        writeln!(out, "  (it may offer more than its text shows)")?;
    }
    Ok(())
}

fn doc_as_text(doc: &str, margin: usize, out: &mut Output) -> io::Result<()> {
    for line in doc.lines() {
        let quoted = format!("{:margin$}| {}", "", neutralised(line, &['\t']));
        writeln!(out, "{}", quoted.trim_end())?;
    }
    Ok(())
}

pub(super) fn listing_as_markdown(listing: &Listing, out: &mut Output) -> io::Result<()> {
    writeln!(out, "# API")?;
    for module in &listing.modules {
        write!(out, "\n## {}\n{}", code(&module.path), paragraphs(&module.doc))?;
        for export in &module.exports {
            writeln!(out, "\n### {}", code(&export.full_name()))?;
            writeln!(out, "\n{}", code(&export.signature))?;
            write!(out, "{}", paragraphs(&export.doc))?;
        }
    }
    Ok(())
}

pub(super) fn changes(changes: &[Change], markup: Markup, out: &mut Output) -> io::Result<()> {
    for change in changes {
        write_change(change, markup, out)?;
    }
    if !changes.is_empty() {
        writeln!(out)?;
    }
    let breaking = changes.iter().filter(|change| change.breaking).count();
    let others = changes.len() - breaking;
    writeln!(out, "{}, {}", counted(breaking, "breaking change"), counted(others, "other change"))
}

fn write_change(change: &Change, markup: Markup, out: &mut Output) -> io::Result<()> {
    let quoted = |text: &str| match markup {
        Markup::Plain => format!("`{}`", neutralised(text, &[])),
        Markup::Markdown => code(text),
    };
    let label = if change.breaking { "breaking" } else { "compatible" };
    match markup {
        Markup::Plain => write!(out, "{label}: {}", neutralised(&change.path, &[]))?,
        Markup::Markdown => write!(out, "- **{label}**: {}", code(&change.path))?,
    }
    let subject = match &change.export {
        Some(name) => quoted(name),
        None => "the module".to_owned(),
    };
    write!(out, ": {subject} {}", change.predicate())?;

    let mut signatures: Vec<String> =
        change.before.iter().chain(&change.after).map(|it| quoted(it)).collect();
    signatures.dedup();
    if !signatures.is_empty() {
        write!(out, " ({})", signatures.join(" is now "))?;
    }
    writeln!(out)
}

/// The signature, with the exported name if that is another.
fn heading(export: &Export) -> String {
    let mut words = export.signature.split(|it: char| !it.is_alphanumeric() && it != '_');
    if words.any(|word| word == export.name) {
        export.signature.clone()
    } else {
        format!("{}: {}", export.name, export.signature)
    }
}

/// A code span, whatever the text holds.
fn code(text: &str) -> String {
    let longest_run = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let pad = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{pad}{}{pad}{fence}", neutralised(text, &[]))
}

/// A doc comment as text. Only its code spans are kept as markup, since they can do no more than
/// show text.
fn paragraphs(doc: &str) -> String {
    if doc.is_empty() {
        return String::new();
    }
    let lines: Vec<String> = doc.lines().map(doc_line).collect();
    format!("\n{}\n", lines.join("\n"))
}

fn doc_line(line: &str) -> String {
    let line = neutralised(line.trim(), &[]);
    let has_spans = line.matches('`').count().is_multiple_of(2) && !line.contains("``");
    if !has_spans {
        return escaped(&line);
    }
    let mut text = String::new();
    for (index, piece) in line.split('`').enumerate() {
        let is_span = index % 2 == 1;
        text += &if is_span { code(piece) } else { escaped(piece) };
    }
    text
}

fn escaped(text: &str) -> String {
    const MARKUP: &str = "\\`*_[]<>#|~&$";
    const MARKUP_AT_START: &str = "-+=";
    let mut escaped = String::new();
    for (index, character) in text.char_indices() {
        if MARKUP.contains(character) || (index == 0 && MARKUP_AT_START.contains(character)) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}
