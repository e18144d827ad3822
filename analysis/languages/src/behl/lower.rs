//! From a Behl tree to the file model.

use modlens_base::code::{Code, Severity};
use modlens_base::files::File;
use modlens_semantics::assists::Travels;
use modlens_semantics::db::Db;
use modlens_semantics::model::{
    Access, FileModel, Finding, Flags, Namespaces, Openness, Qualifier,
};
use modlens_syntax::behl::{self, Kind, Node};

use crate::tables::{self, Declared, TableLanguage};

type Lowering<'a> = tables::Lowering<'a, Behl>;

struct Behl {
    is_module: bool,
}

pub(super) fn lower(_: &dyn Db, _: File, text: &str) -> FileModel {
    let parse = behl::parse(text);
    let is_module = is_module(parse.root());
    let mut lowering = Lowering::of_file(Behl { is_module }, &parse);
    // A list may stand before the declarations that it names.
    if is_module {
        for list in parse.root().nodes().filter(|node| node.kind() == Kind::ExportList) {
            export_list(&mut lowering, list);
        }
    }
    lowering.model.report_syntax_errors(&parse.errors);
    lowering.model.set_declares_every_name(is_module);
    if let Some(both) = lowering.export_and_return() {
        let message = "this `return` discards the module's exports";
        let finding = Finding::new(Code::ExportWithReturn, both.return_keyword, message);
        lowering.model.report(finding.with_related(both.exported_name, "exports here"));
    }
    let has_table = lowering.has_exports() || (is_module && !lowering.has_return());
    let exports = if has_table {
        lowering.export_table(Openness::Writable)
    } else {
        lowering.returned_shape()
    };
    lowering.model.set_exports(exports);
    if !is_module {
        lowering.model.set_globals(lowering.globals);
    }
    lowering.model.finish()
}

pub(super) fn travels(text: &str) -> Travels {
    let parse = behl::parse(text);
    Lowering::travels(Behl { is_module: is_module(parse.root()) }, &parse)
}

fn is_module(root: Node<'_>) -> bool {
    root.nodes().next().is_some_and(|first| first.kind() == Kind::Module)
}

impl TableLanguage for Behl {
    type Kind = Kind;

    const IMPORT: &str = "import";
    const SEES_ITSELF: bool = true;

    fn has_globals(&self) -> bool {
        !self.is_module
    }

    fn is_effect(kind: Kind) -> bool {
        matches!(kind, Kind::While | Kind::CountingFor)
    }

    fn lower_own<'a>(lowering: &mut Lowering<'a>, node: Node<'a>) -> bool {
        match node.kind() {
            Kind::Export | Kind::ExportList => export(lowering, node),
            Kind::CountingFor => lowering.in_block(|lowering| lowering.parts(node)),
            _ => return false,
        }
        true
    }
}

fn export<'a>(lowering: &mut Lowering<'a>, node: Node<'a>) {
    let keyword = node.token(Kind::ExportKw).map_or(node.range(), |keyword| keyword.range);
    let is_module = lowering.language.is_module;
    if is_module {
        lowering.refuse_nested_export(keyword);
    } else {
        let finding =
            Finding::new(Code::MisplacedExport, keyword, "`export` can stand only in a module");
        lowering.model.report(finding.with_help("make `module;` the first statement of this file"));
    }
    if node.kind() == Kind::ExportList {
        // A list that stands where it may is left to `export_list`.
        if !is_module || !lowering.at_top_level() {
            lowering.parts(node);
        }
        return;
    }
    let Some(inner) = node.nodes().next() else { return };
    if let Some(keyword) = inner.token(Kind::LetKw) {
        let message = "a `let` variable cannot be exported";
        let finding = Finding::new(Code::InvalidExport, keyword.range, message)
            .with_help("make it `const`, or export a function that reads it");
        lowering.model.report(finding);
    }
    lowering.outer_statement = Some(node.range());
    for Declared { name, id } in lowering.declaration(inner) {
        if is_module {
            lowering.export(name, id, Severity::Warning);
        } else {
            lowering.model.add_flags(id, Flags::KEPT);
        }
    }
}

fn export_list<'a>(lowering: &mut Lowering<'a>, list: Node<'a>) {
    for name in list.nodes().filter_map(Node::name) {
        lowering.model.refer(name.into(), Qualifier::None, Namespaces::VALUE, Access::Read);
        if let Some(id) = lowering.model.lookup(name.text, Namespaces::VALUE) {
            lowering.export(name.into(), id, Severity::Warning);
        }
    }
}
