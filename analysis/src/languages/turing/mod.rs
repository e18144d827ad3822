//! Turing. `docs/turing.md` states the rules.

mod editing;
mod library;
mod loads;
mod lower;
mod paths;

#[cfg(test)]
mod tests;

use super::Frontend;
use crate::comments::CommentStyle;
use crate::db::Db;
use crate::files::File;

const COMMENTS: CommentStyle =
    CommentStyle { line: "%", block_start: "/*", block_end: "*/", documenting: &[] };

pub(crate) static FRONTEND: Frontend = Frontend {
    is_surely_ours: |db, file| !is_perl_or_cram(db, file),
    adopted: loads::adopted,
    includer: loads::includer,
    separator: ".",
    keywords: &[modlens_syntax::turing::KEYWORDS, &["fcn", "proc"]],
    comments: COMMENTS,
    needs_plain_utf8: false,
    checks_arity: true,
    format: None,
    is_name: modlens_syntax::turing::is_name,
    empty_arguments: "",
    parse: |db, file| modlens_syntax::turing::parse(file.text(db)).erase(),
    editing: &editing::TuringEditing,
    lower: lower::lower,
    lower_library: |_, _, _| Default::default(),
    resolve_import: paths::resolve,
    import_folders: paths::folders,
    environment: |db, _| vec![library::predefined(db)],
    infer: |_| Default::default(),
    check_settings: |_, _| Vec::new(),
    standard_modules: &[],
    how_to_export: |decl| format!("add `{}` to the export list", decl.name),
    runnable: |text| text.into(),
};

/// Both name their tests `.t`.
#[salsa::tracked(returns(copy))]
fn is_perl_or_cram(db: &dyn Db, file: File) -> bool {
    const PERL: &[&str] = &[
        "#!", "use ", "my $", "my @", "my %", "my (", "our $", "package ", "BEGIN {", "require ",
        "sub ", "=pod", "=head1",
    ];
    let text = file.text(db);
    let is_foreign = |line: &str| {
        let is_perl = PERL.iter().any(|start| line.starts_with(start)) && !line.contains(":=");
        is_perl && line.contains([';', '{', '!'])
            || line.starts_with("  $ ")
            || line.starts_with("  >>> ")
    };
    // Turing's own block comments can hold any prose, and `use strict;` parses as two calls.
    text.lines().any(is_foreign) && {
        let parse = modlens_syntax::turing::parse(text);
        parse.errors.iter().any(|error| !error.is_slip)
            || parse.root().nodes().any(|node| node.text() == "use")
    }
}
