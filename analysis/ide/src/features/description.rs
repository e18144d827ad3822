//! How a declaration is shown: its header and the comment above it. Both are read from the text
//! when asked for.

use modlens_base::comments::Doc;
use modlens_base::files::File;
use modlens_base::wording::one_line;
use modlens_semantics::assists::Assists;
use modlens_semantics::db::{Db, frontend_of};
use modlens_semantics::model::{FileModel, Symbol};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::{AnyKind, Class, SyntaxKind, Token};

pub(super) struct Described {
    pub(super) header: String,
    pub(super) doc: Doc,
}

pub(super) fn describe(resolver: &Resolver<'_>, symbol: Symbol) -> Described {
    let symbol = resolver.origin(symbol);
    let model = resolver.model_of(symbol.file);
    if let Some(description) = model.descriptions.get(&symbol.decl) {
        // A definition file has comments of both kinds. A host's own docs are Markdown.
        let is_markdown = symbol.file.is_library(resolver.db) || doc(resolver, symbol).is_markdown;
        let doc = Doc { text: description.doc.clone(), is_markdown };
        return Described { header: description.header.clone(), doc };
    }
    let text = resolver.text_of(symbol.file);
    let header = one_line(&text[model.site(symbol.decl).header()]);
    Described { header, doc: doc(resolver, symbol) }
}

fn doc(resolver: &Resolver<'_>, symbol: Symbol) -> Doc {
    let Some(frontend) = frontend_of(resolver.db, symbol.file) else { return Doc::default() };
    let start = resolver.model_of(symbol.file).site(symbol.decl).whole.start();
    let doc = frontend.comments().doc_above(&resolver.text_of(symbol.file)[..start.into()]);
    of_file(resolver.db, symbol.file, doc)
}

/// The built-in libraries write Markdown in every comment.
fn of_file(db: &dyn Db, file: File, doc: Doc) -> Doc {
    Doc { is_markdown: doc.is_markdown || file.is_library(db), ..doc }
}

/// Whether a file describes names that are defined elsewhere, and so holds no code to run.
pub(super) fn only_describes(model: &FileModel) -> bool {
    model.descriptions.keys().any(|&id| !model.site(id).name.is_empty())
}

/// A file's `//!` comments, or else its first comment if that is not about the statement below it.
pub(super) fn module_doc(db: &dyn Db, assists: &dyn Assists, file: File) -> Doc {
    let parse = assists.parse(db, file, file.text(db));
    let comments = assists.comments();
    let trivia = parse.root().all_tokens().take_while(|token| token.kind.is_trivia());
    let leading: Vec<_> = trivia.filter(|token| !token.text.starts_with("#!")).collect();

    let is_doc = |text: &&str| comments.is_about_file(text) && !comments.documenting.is_empty();
    if leading.iter().any(|token| is_doc(&token.text)) {
        return comments.doc_of(leading.iter().map(|token| token.text).filter(is_doc));
    }

    let is_prose = |token: &Token<'_, AnyKind>| {
        token.kind.class() == Class::Comment && !comments.is_about_file(token.text)
    };
    let first_prose = leading.iter().position(is_prose).unwrap_or(leading.len());
    let from_first = &leading[first_prose..];
    let first_code = parse.root().all_tokens().find(|token| !token.kind.is_trivia());
    let opens_file = first_code.is_some_and(|token| assists.opening_words().contains(&token.text));
    let about_file = match from_first.iter().position(holds_blank_line) {
        Some(blank_line) => &from_first[..blank_line],
        None if opens_file => from_first,
        None => &[],
    };
    let prose = about_file.iter().filter(|it| is_prose(it)).map(|it| it.text);
    of_file(db, file, comments.doc_of(prose))
}

fn holds_blank_line(token: &Token<'_, AnyKind>) -> bool {
    token.kind.class() == Class::Whitespace && token.text.matches('\n').count() > 1
}
