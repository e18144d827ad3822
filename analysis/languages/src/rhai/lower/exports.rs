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
        let statement = node.range();
        let keyword = node.token(Kind::ExportKw).map_or(statement, |it| it.range);
        if !self.at_top_level() {
            let message = "`export` can stand only at the top level";
            self.model.report(Finding::new(Code::MisplacedExport, keyword, message));
        } else if node.nodes().nth(1).is_some() {
            let message = "the Rhai engine refuses a list of exports";
            let finding = Finding::new(Code::NonstandardExport, statement, message)
                .with_help("write one `export` statement for each name");
            self.model.report(finding);
        }
        for item in items {
            self.export_item(item, keyword, statement);
        }
    }

    fn export_item(&mut self, item: Node<'a>, keyword: TextRange, statement: TextRange) {
        match Syntax::of(item) {
            Syntax::Function(function) => {
                let message = "a function takes no `export`";
                let finding = Finding::new(Code::InvalidExport, keyword, message)
                    .with_help("remove it: a function is exported unless it is `private`");
                self.model.report(finding);
                self.function(function, statement);
            }
            Syntax::Let { name, .. } => {
                let variable = self.variable(item, statement);
                if let Some(name) = name {
                    self.add_export(name, None, variable, statement);
                }
            }
            Syntax::ExportItem { name, alias } => {
                let namespaces = Namespaces::VALUE | Namespaces::FUNCTION | Namespaces::MODULE;
                self.model.refer(name.into(), Qualifier::None, namespaces, Access::Read);
                let variable = self.model.lookup(name.text, Namespaces::VALUE);
                self.add_export(name, alias, variable, statement);
            }
            _ => {}
        }
    }

    fn add_export(
        &mut self,
        name: Token<'a>,
        alias: Option<Token<'a>>,
        variable: Option<DeclId>,
        statement: TextRange,
    ) {
        match variable {
            Some(variable) => self.model.add_flags(variable, Flags::EXPORTED),
            None => self.exported_non_variables.push(name),
        }
        self.exports.push(Export {
            name: alias.unwrap_or(name),
            is_alias: alias.is_some(),
            variable: variable.filter(|variable| !variable.is_local()),
            statement,
        });
    }

    pub(super) fn declare_exports(&mut self) {
        self.refuse_non_variables();
        self.warn_of_duplicates();
        let members = self.model.member_scope(Members {
            bodies: [self.top, self.functions].into(),
            openness: Openness::open_if(self.is_damaged),
            ..Members::default()
        });
        self.model.set_exports(Shape::Members(members));
        self.export_functions_and_imports(members);
        // Of two variables with one exported name, the one declared later wins.
        let mut exports = std::mem::take(&mut self.exports);
        exports.sort_by_key(|export| export.variable);
        for export in &exports {
            self.declare_export(members, export);
        }
    }

    /// These need no `export`.
    fn export_functions_and_imports(&mut self, members: ScopeId) {
        for scope in [self.functions, self.top] {
            for id in self.model.scope(scope).decls.clone() {
                let decl = self.model.decl(id);
                let is_public_function = decl.overloads() && decl.flags.contains(Flags::EXPORTED);
                if is_public_function || decl.flags.contains(Flags::IMPORT) {
                    self.model.add_flags(id, Flags::EXPORTED);
                    self.model.forward(members, id, Flags::empty());
                }
            }
        }
    }

    fn declare_export(&mut self, members: ScopeId, export: &Export<'a>) {
        if let Some(variable) = export.variable
            && !export.is_alias
        {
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
            let namespaces = Namespaces::FUNCTION | Namespaces::MODULE;
            let Some(id) = self.model.lookup(name.text, namespaces) else { continue };
            let (kind, help) = match self.model.decl(id).kind {
                SymbolKind::Module => ("an import", "a top-level import is a sub-module already"),
                _ => ("a function", "a function is exported unless it is `private`"),
            };
            let message = format!("`{}` is {kind}, and only a variable can be exported", name.text);
            let finding = Finding::new(Code::InvalidExport, name.range, message)
                .with_help(help)
                .with_related(self.model.site(id).name, "declared here");
            self.model.report(finding);
        }
    }

    fn warn_of_duplicates(&mut self) {
        let mut latest = FxHashMap::default();
        for export in self.exports.iter().filter(|export| export.variable.is_some()) {
            let Some(earlier) = latest.insert(export.name.text, export) else { continue };
            if earlier.variable != export.variable {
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
