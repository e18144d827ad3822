//! Turing. `docs/turing.md` states the rules.

mod assists;
mod library;
mod loads;
mod lower;
mod paths;

use modlens_base::comments::CommentStyle;
use modlens_base::files::File;
use modlens_base::language::{Language, TURING};
use modlens_semantics::db::{Db, Frontend};
use modlens_semantics::model::{Decl, FileModel, ImportTarget};
use modlens_syntax::{AnyKind, Parse, turing};

const COMMENTS: CommentStyle =
    CommentStyle { line: "%", block_start: "/*", block_end: "*/", documenting: &[], markdown: &[] };

pub(crate) struct TuringFrontend;

impl Frontend for TuringFrontend {
    fn language(&self) -> Language {
        TURING
    }

    fn parse(&self, _: &dyn Db, _: File, text: &str) -> Parse<AnyKind> {
        turing::parse(text).erase()
    }

    fn lower(&self, db: &dyn Db, file: File, text: &str) -> FileModel {
        lower::lower(db, file, text)
    }

    fn resolve_import(&self, db: &dyn Db, importer: File, path: &str) -> ImportTarget {
        paths::resolve(db, importer, path)
    }

    fn environment(&self, db: &dyn Db, _: File) -> Vec<File> {
        vec![library::predefined(db)]
    }

    fn separator(&self) -> &'static str {
        "."
    }

    fn comments(&self) -> &'static CommentStyle {
        &COMMENTS
    }

    fn closing_words(&self) -> &'static [&'static str] {
        &["end"]
    }

    fn is_name(&self, word: &str) -> bool {
        turing::is_name(word)
    }

    fn how_to_export(&self, decl: &Decl) -> String {
        format!("add `{}` to the export list", decl.name)
    }

    fn is_surely_ours(&self, db: &dyn Db, file: File) -> bool {
        !is_perl_or_cram(db, file)
    }

    fn adopted<'db>(&self, db: &'db dyn Db, root: File) -> &'db [File] {
        loads::adopted(db, root)
    }

    fn includer(&self, db: &dyn Db, file: File) -> Option<File> {
        loads::includer(db, file)
    }

    fn checks_arity(&self) -> bool {
        true
    }
}

/// Both name their tests `.t`.
#[salsa::tracked(returns(copy))]
fn is_perl_or_cram(db: &dyn Db, file: File) -> bool {
    let text = file.text(db);
    if !text.lines().any(|line| looks_like_perl(line) || looks_like_cram(line)) {
        return false;
    }
    // Turing's own block comments can hold any prose, and `use strict;` parses as two calls.
    let parse = turing::parse(text);
    parse.errors.iter().any(|error| !error.is_slip)
        || parse.root().nodes().any(|node| node.text() == "use")
}

fn looks_like_perl(line: &str) -> bool {
    const STARTS: &[&str] = &[
        "#!", "use ", "my $", "my @", "my %", "my (", "our $", "package ", "BEGIN {", "require ",
        "sub ", "=pod", "=head1",
    ];
    STARTS.iter().any(|start| line.starts_with(start))
        && !line.contains(":=")
        && line.contains([';', '{', '!'])
}

fn looks_like_cram(line: &str) -> bool {
    line.starts_with("  $ ") || line.starts_with("  >>> ")
}
