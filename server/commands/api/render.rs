//! Listings and changes, as text and as Markdown.

use std::io::{self, Write};

use rustc_hash::FxHashSet;

use super::changes::Change;
use super::listing::{Export, Listing};
use crate::report::{Output, counted, neutralised};

pub(super) fn listing_as_text(listing: &Listing, out: &mut Output) -> io::Result<()> {
    let doc = |text: &str, depth: usize, out: &mut Output| {
        text.lines().try_for_each(|line| {
            writeln!(out, "{}", format!("{:depth$}| {}", "", neutralised(line, &['\t'])).trim_end())
        })
    };
    for (index, module) in listing.modules.iter().enumerate() {
        writeln!(out, "{}{}", if index > 0 { "\n" } else { "" }, neutralised(&module.path, &[]))?;
        doc(&module.doc, 2, out)?;
        let mut holders: &[String] = &[];
        let listed: FxHashSet<String> = module.exports.iter().map(Export::full_name).collect();
        for export in &module.exports {
            let depth = 2 + 2 * export.within.len();
            // A holder that is used is not among the unused exports.
            let holder = export.within.join(".");
            if std::mem::replace(&mut holders, &export.within) != export.within
                && depth > 2
                && !listed.contains(&holder)
            {
                writeln!(out, "  in {}:", neutralised(&holder, &[]))?;
            }
            writeln!(out, "{:depth$}{}", "", neutralised(&heading(export), &[]))?;
            doc(&export.doc, depth + 2, out)?;
        }
        if !module.complete {
            writeln!(out, "  (it may offer more than its text shows)")?;
        }
    }
    Ok(())
}

pub(super) fn listing_as_markdown(listing: &Listing, out: &mut Output) -> io::Result<()> {
    writeln!(out, "# API")?;
    for module in &listing.modules {
        write!(out, "\n## {}\n{}", code(&module.path), paragraphs(&module.doc))?;
        for export in &module.exports {
            write!(
                out,
                "\n### {}\n\n{}\n{}",
                code(&export.full_name()),
                code(&export.signature),
                paragraphs(&export.doc)
            )?;
        }
    }
    Ok(())
}

pub(super) fn changes(changes: &[Change], as_markdown: bool, out: &mut Output) -> io::Result<()> {
    let quoted =
        |text: &str| if as_markdown { code(text) } else { format!("`{}`", neutralised(text, &[])) };
    for change in changes {
        let label = if change.breaking { "breaking" } else { "compatible" };
        let subject = change.export.as_deref().map_or("the module".to_owned(), quoted);
        let mut signatures: Vec<String> =
            [&change.before, &change.after].into_iter().flatten().map(|it| quoted(it)).collect();
        signatures.dedup();
        let detail = if signatures.is_empty() {
            String::new()
        } else {
            format!(" ({})", signatures.join(" is now "))
        };
        match as_markdown {
            true => write!(out, "- **{label}**: {}", code(&change.path))?,
            false => write!(out, "{label}: {}", neutralised(&change.path, &[]))?,
        }
        writeln!(out, ": {subject} {}{detail}", change.predicate())?;
    }
    let breaks = changes.iter().filter(|change| change.breaking).count();
    let gap = if changes.is_empty() { "" } else { "\n" };
    writeln!(
        out,
        "{gap}{}, {}",
        counted(breaks, "breaking change"),
        counted(changes.len() - breaks, "other change")
    )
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
    let fence = "`".repeat(text.split(|it| it != '`').map(str::len).max().unwrap_or(0) + 1);
    let pad = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{pad}{}{pad}{fence}", neutralised(text, &[]))
}

/// A doc comment as text. Only its code spans are kept as markup, since they can do no more than show text.
fn paragraphs(doc: &str) -> String {
    let line = |line: &str| {
        let line = neutralised(line.trim(), &[]);
        let pieces: Vec<&str> = line.split('`').collect();
        let has_spans = pieces.len() % 2 == 1 && !line.contains("``");
        let piece = |(index, piece): (usize, &&str)| {
            if index % 2 == 1 { code(piece) } else { escaped(piece) }
        };
        if has_spans { pieces.iter().enumerate().map(piece).collect() } else { escaped(&line) }
    };
    if doc.is_empty() {
        String::new()
    } else {
        format!("\n{}\n", doc.lines().map(line).collect::<Vec<_>>().join("\n"))
    }
}

fn escaped(text: &str) -> String {
    let is_markup =
        |index: usize, it: char| "\\`*_[]<>#|~&$".contains(it) || index == 0 && "-+=".contains(it);
    text.char_indices()
        .flat_map(|(index, it)| is_markup(index, it).then_some('\\').into_iter().chain([it]))
        .collect()
}
