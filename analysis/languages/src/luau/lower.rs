//! From a Luau tree to the file model.

use modlens_base::files::File;
use modlens_semantics::assists::Travels;
use modlens_semantics::db::Db;
use modlens_semantics::model::{DeclId, FileModel, Name, Openness};
use modlens_syntax::luau::{self, Kind, Node};
use modlens_syntax::{Nodes, TextRange};

use crate::tables::{self, TableLanguage};

pub(super) type Lowering<'a> = tables::Lowering<'a, Luau>;

#[derive(Default)]
pub(super) struct Luau {
    pub(super) exported_types: Vec<DeclId>,
    pub(super) early_exports: Vec<EarlyExport>,
}

/// An `export x` that came before any `x`.
pub(super) struct EarlyExport {
    pub(super) name: Name,
    pub(super) range: TextRange,
}

pub(super) fn lower(db: &dyn Db, file: File, text: &str) -> FileModel {
    // Definition files are in a wider language, and are no modules.
    if file.name(db).ends_with(".d.luau") || file.name(db).ends_with(".d.lua") {
        return FileModel::default();
    }
    let parse = luau::parse(text);
    let mut lowering = Lowering::of_file(Luau::default(), &parse);
    lowering.model.report_syntax_errors(&parse.errors);
    lowering.refuse_early_exports();
    lowering.refuse_export_with_return();
    let values = if lowering.has_exports() {
        lowering.export_table(Openness::Frozen)
    } else {
        lowering.returned_shape()
    };
    let types = lowering.type_table();
    lowering.model.set_exports(values.or(types));
    if file.is_library(db) {
        lowering.model.set_globals(lowering.globals);
    }
    lowering.model.finish()
}

pub(super) fn travels(text: &str) -> Travels {
    Lowering::travels(Luau::default(), &luau::parse(text))
}

impl TableLanguage for Luau {
    type Kind = Kind;

    const IMPORT: &str = "require";
    const SEES_ITSELF: bool = false;

    fn has_globals(&self) -> bool {
        true
    }

    fn is_effect(kind: Kind) -> bool {
        matches!(kind, Kind::While | Kind::Repeat | Kind::Template)
    }

    fn hoist<'a>(lowering: &mut Lowering<'a>, statements: Nodes<'a, Kind>) {
        for statement in statements {
            lowering.hoist_type(statement);
        }
    }

    fn lower_own<'a>(lowering: &mut Lowering<'a>, node: Node<'a>) -> bool {
        match node.kind() {
            Kind::Export => lowering.export_statement(node),
            Kind::DraftExport => lowering.draft_export(node),
            Kind::Attributed => attributed(lowering, node),
            Kind::Repeat => repeat(lowering, node),
            Kind::TypeAlias | Kind::FunctionType if node.node(Kind::Generics).is_some() => {
                lowering.in_block(|lowering| lowering.parts(node));
            }
            Kind::Generics => lowering.generics(node),
            Kind::TypeName => lowering.type_name(node),
            // `typeof(M)` does nothing to `M`.
            Kind::Type => {
                for part in node.nodes() {
                    lowering.inspect(part);
                }
            }
            _ => return false,
        }
        true
    }

    fn wrapped(node: Node<'_>) -> Option<Node<'_>> {
        match node.kind() {
            Kind::Cast | Kind::Instantiation => node.nodes().next(),
            _ => None,
        }
    }
}

fn attributed<'a>(lowering: &mut Lowering<'a>, node: Node<'a>) {
    lowering.outer_statement = Some(node.range());
    for part in node.nodes().filter(|part| part.kind() != Kind::Attribute) {
        lowering.node(part);
    }
    lowering.outer_statement = None;
}

/// The condition sees the body's variables.
fn repeat<'a>(lowering: &mut Lowering<'a>, node: Node<'a>) {
    lowering.in_block(|lowering| {
        for part in node.nodes() {
            if part.kind() == Kind::Block {
                lowering.statements(part.nodes());
            } else {
                lowering.node(part);
            }
        }
    });
}
