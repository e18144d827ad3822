//! How a declaration is shown: its header and the comment above it. Both are read from the text when asked for.

use modlens_base::files::File;
use modlens_base::wording::one_line;
use modlens_semantics::assists::Assists;
use modlens_semantics::db::{Db, frontend_of};
use modlens_semantics::model::{Description, Symbol};
use modlens_semantics::resolve::Resolver;
use modlens_syntax::{AnyKind, Class, SyntaxKind, Token};

pub(super) fn describe(resolver: &Resolver<'_>, symbol: Symbol) -> Description {
    let symbol = resolver.origin(symbol);
    let (model, text) = (resolver.model_of(symbol.file), resolver.text_of(symbol.file));
    if let Some(description) = model.descriptions.get(&symbol.decl) {
        return description.clone();
    }
    let site = model.site(symbol.decl);
    let above = frontend_of(resolver.db, symbol.file)
        .map(|it| it.comments().doc_above(&text[..site.whole.start().into()]));
    Description {
        header: one_line(&text[site.header()]),
        doc: above.unwrap_or_default(),
        ..Description::default()
    }
}

/// A file's `//!` comments, or else its first comment if that is not about the statement below it.
pub(super) fn module_doc(db: &dyn Db, assists: &dyn Assists, file: File) -> String {
    let (parse, comments) = (assists.parse(db, file), assists.comments());
    let leading = parse.root().all_tokens().take_while(|token| token.kind.is_trivia());
    let leading: Vec<_> = leading.filter(|token| !token.text.starts_with("#!")).collect();
    let is_doc = |text: &&str| comments.is_about_file(text) && !comments.documenting.is_empty();
    if leading.iter().any(|token| is_doc(&token.text)) {
        return comments.without_marks(leading.iter().map(|token| token.text).filter(is_doc));
    }
    let is_prose = |token: &&Token<'_, AnyKind>| {
        token.kind.class() == Class::Comment && !comments.is_about_file(token.text)
    };
    let from_first =
        &leading[leading.iter().position(|token| is_prose(&token)).unwrap_or(leading.len())..];
    let blank_line = from_first
        .iter()
        .position(|it| it.kind.class() == Class::Whitespace && it.text.matches('\n').count() > 1);
    let next = parse.root().all_tokens().find(|token| !token.kind.is_trivia());
    let opens_file = next
        .is_some_and(|token| assists.opening_words().contains(&token.text))
        .then_some(from_first.len());
    comments.without_marks(
        from_first[..blank_line.or(opens_file).unwrap_or(0)]
            .iter()
            .filter(is_prose)
            .map(|it| it.text),
    )
}
