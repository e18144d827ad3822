//! Completion of names. Where no name is typed yet, one is put in, so that the parser and resolver see ordinary code.

use modlens_syntax::{TextRange, TextSize};
use rustc_hash::FxHashMap;

use super::description::describe;
use super::path_completion;
use crate::db::Db;
use crate::diagnostics::counted;
use crate::files::Position;
use crate::languages::{Frontend, frontend_of};
use crate::model::{Access, Namespaces, Qualifier, Reference, SymbolKind};
use crate::resolve::{Nearness, Resolver, Symbol};

const PLACEHOLDER: &str = "modlensPlaceholder";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// The text that an item replaces.
    pub replace: TextRange,
    pub items: Vec<Completion>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub label: String,
    pub kind: CompletionKind,
    pub detail: Option<String>,
    /// Markdown.
    pub documentation: Option<String>,
    /// Lower is nearer.
    pub rank: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Symbol(SymbolKind),
    Keyword,
    File,
    Folder,
}

pub(crate) fn completions(db: &dyn Db, position: Position) -> Option<Completions> {
    let Position { file, offset } = position;
    let frontend = frontend_of(db, file)?;
    if let Some(paths) = path_completion::completions(db, position) {
        return Some(paths);
    }
    let (before, after) = file.text(db).split_at_checked(offset.into())?;
    let stem = before.trim_end_matches(|it: char| it.is_ascii_alphanumeric() || it == '_');
    let replace = TextRange::new(TextSize::of(stem), offset);
    let stored = Resolver::new(db, file);
    if let Some(id) =
        stored.model.reference_at(offset).filter(|&id| stored.model.reference(id).range.start() == replace.start())
    {
        return Some(Completions { replace, items: items(&stored, frontend, stored.model.reference(id)) });
    }
    let text = format!("{before}{PLACEHOLDER}{after}");
    let model = (frontend.lower)(db, file, &text);
    let reference = model.reference(model.reference_at(offset + TextSize::new(1))?);
    Some(Completions { replace, items: items(&Resolver::with_model(db, file, &model, &text), frontend, reference) })
}

fn items(resolver: &Resolver<'_>, frontend: &Frontend, reference: &Reference) -> Vec<Completion> {
    let plain = Namespaces::VALUE | Namespaces::FUNCTION | Namespaces::MODULE;
    let namespaces = match reference.qualifier {
        Qualifier::Receiver(_) => Namespaces::FUNCTION | Namespaces::METHOD | Namespaces::PROPERTY,
        _ if reference.access == Access::Guess || reference.namespaces == Namespaces::TYPE => reference.namespaces,
        _ => plain,
    };
    let mut groups: Vec<(Nearness, Vec<Symbol>)> = Vec::new();
    let mut group_of = FxHashMap::default();
    for (symbol, nearness) in resolver.candidates(reference, namespaces) {
        let decl = resolver.decl(symbol);
        let index = *group_of.entry((&decl.name, decl.namespace)).or_insert_with(|| {
            groups.push((nearness, Vec::new()));
            groups.len() - 1
        });
        groups[index].1.push(symbol);
    }
    let mut items: Vec<Completion> =
        groups.iter().map(|(nearness, overloads)| item(resolver, overloads, *nearness)).collect();
    if reference.qualifier == Qualifier::None && reference.access != Access::Guess {
        let keyword = |word: &&str| Completion::bare(word, CompletionKind::Keyword, Nearness::Imported as u8);
        items.extend(frontend.keywords.iter().copied().flatten().map(keyword));
    }
    items
}

/// One item stands for all overloads, and shows the first.
fn item(resolver: &Resolver<'_>, overloads: &[Symbol], nearness: Nearness) -> Completion {
    let first = overloads.iter().rfind(|symbol| symbol.file == overloads[0].file).unwrap_or(&overloads[0]);
    let (decl, description) = (resolver.decl(*first), describe(resolver, *first));
    let detail = match overloads.len() - 1 {
        0 => description.header,
        others => format!("{} (+{})", description.header, counted(others, "overload")),
    };
    // The engine's own docs run to long examples, and there are hundreds in one list.
    let doc =
        if nearness == Nearness::Environment { description.doc.split("\n\n").next() } else { Some(&*description.doc) };
    Completion {
        detail: Some(detail).filter(|detail| !detail.is_empty()),
        documentation: doc.filter(|doc| !doc.is_empty()).map(str::to_owned),
        ..Completion::bare(
            &decl.name,
            CompletionKind::Symbol(resolver.decl(resolver.origin(*first)).kind),
            nearness as u8,
        )
    }
}

impl Completion {
    pub(super) fn bare(label: &str, kind: CompletionKind, rank: u8) -> Completion {
        Completion { label: label.to_owned(), kind, detail: None, documentation: None, rank }
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use crate::testing::{Fixture, labels};

    #[test]
    fn members_come_with_signature_and_doc() {
        let fixture = Fixture::new(
            r#"
            --- main.rhai
            import "lib" as m;
            m::$0
            let next = 1;
            --- lib.rhai
            /// Quotes it.
            fn wrap(text) {}
            fn wrap(text, mark) {}
            // In metres.
            export const DEPTH = 3;
            private fn hidden() {}
            "#,
        );
        let items = fixture.snapshot().completions(fixture.cursor()).unwrap().items;
        let shown: Vec<_> =
            items.iter().map(|it| format!("{} {:?} {:?}\n", it.label, it.detail, it.documentation)).collect();
        expect![[r#"
            DEPTH Some("export const DEPTH = 3") Some("In metres.")
            wrap Some("fn wrap(text) (+1 overload)") Some("Quotes it.")
        "#]]
        .assert_eq(&shown.concat());
    }

    #[test]
    fn names_in_scope_come_with_keywords_and_built_ins() {
        let offered = labels("--- main.rhai\nlet outer = 1;\nfn f(inner) { i$0 }");
        for (name, is_offered) in [("inner", true), ("f", true), ("if", true), ("parse_int", true), ("outer", false)] {
            assert_eq!(offered.iter().any(|label| label == name), is_offered, "{name}");
        }
    }

    #[test]
    fn nothing_is_offered_in_comments_strings_and_new_names() {
        for text in ["// a$0", "print(\"a$0\")", "let a$0", "fn f(a, $0) {}", "1$0"] {
            assert_eq!(labels(&format!("--- main.rhai\n{text}")), [""; 0], "{text}");
        }
    }
}
