//! `export`, and the members that a file offers to its importers.

use modlens_base::code::{Code, Severity};
use modlens_semantics::model::{
    Access, Decl, DeclId, Finding, Flags, Members, Namespaces, Openness, Qualifier, ScopeId, Shape,
    Site, SymbolKind,
};
use modlens_syntax::TextRange;
use modlens_syntax::rhai::{Kind, Node, Syntax, Token};
use rustc_hash::FxHashMap;

use super::Lowering;

pub(super) struct Export<'a> {
    /// The name that importers use.
    name: Token<'a>,
    is_alias: bool,
    /// None if it is the host's, or the export is at fault. Importers are not blamed for that.
    variable: Option<DeclId>,
    statement: TextRange,
}

impl<'a> Lowering<'a> {
    pub(super) fn export(&mut self, node: Node<'a>, items: impl Iterator<Item = Node<'a>>) {
        let (keyword, statement) =
            (node.token(Kind::ExportKw).map_or(node.range(), |it| it.range), node.range());
        if !self.at_top_level() {
            self.model.report(Finding::new(
                Code::MisplacedExport,
                keyword,
                "`export` can stand only at the top level",
            ));
        } else if node.nodes().nth(1).is_some() {
            let finding = Finding::new(
                Code::NonstandardExport,
                statement,
                "the Rhai engine refuses a list of exports",
            );
            self.model.report(finding.with_help("write one `export` statement for each name"));
        }
        for item in items {
            let (name, is_alias, variable) = match Syntax::of(item) {
                Syntax::Function(function) => {
                    let finding =
                        Finding::new(Code::InvalidExport, keyword, "a function takes no `export`");
                    self.model.report(
                        finding
                            .with_help("remove it: a function is exported unless it is `private`"),
                    );
                    self.function(function, statement);
                    continue;
                }
                Syntax::Let { name, .. } => (name, false, self.variable(item, statement)),
                Syntax::ExportItem { name, alias } => {
                    self.model.refer(
                        name.into(),
                        Qualifier::None,
                        Namespaces::VALUE | Namespaces::FUNCTION | Namespaces::MODULE,
                        Access::Read,
                    );
                    (
                        alias.or(Some(name)),
                        alias.is_some(),
                        self.model.lookup(name.text, Namespaces::VALUE),
                    )
                }
                _ => continue,
            };
            if let Some(variable) = variable {
                self.model.add_flags(variable, Flags::EXPORTED);
            }
            let source = item.names().next().filter(|_| variable.is_none());
            self.exported_non_variables.extend(source);
            let variable = variable.filter(|variable| !variable.is_local());
            self.exports.extend(name.map(|name| Export { name, is_alias, variable, statement }));
        }
    }

    pub(super) fn declare_exports(&mut self) {
        self.refuse_non_variables();
        self.warn_of_duplicates();
        let bodies = [self.top, self.functions].into();
        let members = self.model.member_scope(Members {
            bodies,
            openness: Openness::open_if(self.is_damaged),
            ..Members::default()
        });
        self.model.set_exports(Shape::Members(members));
        for id in
            [self.functions, self.top].map(|scope| self.model.scope(scope).decls.clone()).concat()
        {
            let decl = self.model.decl(id);
            if decl.flags.contains(Flags::IMPORT)
                || decl.overloads() && decl.flags.contains(Flags::EXPORTED)
            {
                self.model.add_flags(id, Flags::EXPORTED);
                self.model.forward(members, id, Flags::empty());
            }
        }
        // Of two variables with one exported name, the one declared later wins.
        let mut exports = std::mem::take(&mut self.exports);
        exports.sort_by_key(|export| export.variable);
        exports.iter().for_each(|export| self.declare_export(members, export));
    }

    fn declare_export(&mut self, members: ScopeId, export: &Export<'a>) {
        if let Some(variable) = export.variable.filter(|_| !export.is_alias) {
            self.model.forward(members, variable, Flags::READONLY);
            return;
        }
        let mut decl = Decl::new(export.name.text, SymbolKind::Constant, Namespaces::VALUE)
            .with_flags(Flags::EXPORTED);
        decl.flags.set(Flags::IMPLICIT, !export.is_alias);
        decl.shape = export.variable.map_or(Shape::Unknown, Shape::Decl);
        self.model.declare_in(members, decl, Site::new(export.name.range, export.statement));
    }

    /// Functions are hoisted, so this waits until all are known.
    fn refuse_non_variables(&mut self) {
        for name in std::mem::take(&mut self.exported_non_variables) {
            let Some(id) = self.model.lookup(name.text, Namespaces::FUNCTION | Namespaces::MODULE)
            else {
                continue;
            };
            let (kind, help) = match self.model.decl(id).kind {
                SymbolKind::Module => ("an import", "a top-level import is a sub-module already"),
                _ => ("a function", "a function is exported unless it is `private`"),
            };
            let message = format!("`{}` is {kind}, and only a variable can be exported", name.text);
            let finding = Finding::new(Code::InvalidExport, name.range, message).with_help(help);
            self.model.report(finding.with_related(self.model.site(id).name, "declared here"));
        }
    }

    fn warn_of_duplicates(&mut self) {
        let mut latest = FxHashMap::default();
        for export in self.exports.iter().filter(|export| export.variable.is_some()) {
            let earlier = latest.insert(export.name.text, export);
            if let Some(earlier) = earlier.filter(|earlier| earlier.variable != export.variable) {
                let message =
                    format!("another variable is already exported as `{}`", export.name.text);
                let finding = Finding::new(Code::DuplicateExport, export.name.range, message)
                    .with_severity(Severity::Warning)
                    .with_related(earlier.name.range, "exported here")
                    .with_help("importers get the one that is declared later");
                self.model.report(finding);
            }
        }
    }
}
