//! The ways in which a Rhai script can use a name without the model showing it.

use modlens_base::files::File;
use modlens_semantics::assists::{HiddenUse, Renaming};
use modlens_semantics::db::Db;
use modlens_semantics::model::{Access, Flags, Namespaces, Reference, Shape};
use modlens_semantics::resolve::{Query, Resolver};
use modlens_syntax::TextRange;
use modlens_syntax::rhai::{self, Kind, Node, Syntax, Token};

use super::lookups::{Lookup, LookupKind, QuotedName};
use crate::text_patterns::TextPattern;

struct Search<'a, 'db> {
    file: &'a Resolver<'db>,
    renaming: &'a Renaming<'a>,
    found: Vec<HiddenUse>,
    /// Some call is given a computed name that may be the old or the new one.
    has_computed_name: bool,
    /// The strings that spell the old name.
    strings: Vec<TextRange>,
}

pub(super) fn find(file: &Resolver<'_>, renaming: &Renaming<'_>) -> Vec<HiddenUse> {
    let parse = super::parse(file.db, file.file, file.text());
    let mut search =
        Search { file, renaming, found: Vec::new(), has_computed_name: false, strings: Vec::new() };
    for node in parse.root().descendants().filter_map(|element| element.into_node()) {
        search.node(node);
    }
    let mut strings = std::mem::take(&mut search.strings);
    strings.retain(|range| file.model.reference_at(range.start()).is_none());
    let is_looked_up =
        || renaming.files_in_reach.iter().any(|&it| takes_callback_from_value(file.db, it));
    if !strings.is_empty() && (search.has_computed_name || is_looked_up()) {
        for range in strings {
            search.string_that_may_name_it(range);
        }
    }
    search.repeated_alias();
    search.repeated_export(parse.root());
    search.found
}

/// Whether some call is given a callback that may be a string from anywhere.
#[salsa::tracked(returns(copy))]
fn takes_callback_from_value(db: &dyn Db, file: File) -> bool {
    let resolver = Resolver::new(db, file);
    let parse = super::parse(db, file, resolver.text());
    let nodes = parse.root().descendants().filter_map(|element| element.into_node());
    nodes.filter_map(Lookup::of).any(|lookup| {
        lookup.kind == LookupKind::Callback
            && !TextPattern::of_rhai(lookup.argument).has_text()
            && !is_plainly_a_pointer(&resolver, lookup.argument)
    })
}

impl Search<'_, '_> {
    fn node(&mut self, node: Node<'_>) {
        if let Some(lookup) = Lookup::of(node) {
            self.lookup(lookup);
        }
        match Syntax::of(node) {
            Syntax::Call { callee, arguments, .. } => {
                if let Some(name) = callee.names().last() {
                    self.call(name, arguments);
                }
            }
            Syntax::MethodCall { name, arguments, .. } => {
                self.call(name, arguments);
                if name.text == "set"
                    && let Some(value) = arguments.nodes().nth(1)
                {
                    self.computed_key(value);
                }
            }
            Syntax::Literal(_) if self.is_function() => self.strings.extend(self.old_name_in(node)),
            Syntax::Field { key, value } => self.key(key, value),
            Syntax::Assignment { target, value } => {
                if let Some(key) = assigned_key(target) {
                    self.key(key, value);
                } else if target.kind() == Kind::Index {
                    self.computed_key(value);
                }
            }
            _ if matches!(node.kind(), Kind::Error | Kind::RawCustom) => {
                self.found.extend(self.renaming.uses_in_unread(node));
            }
            _ => {}
        }
    }

    fn lookup(&mut self, lookup: Lookup<'_>) {
        match lookup.kind {
            LookupKind::Code => self.evaluation(lookup),
            LookupKind::Variable
                if self.is_visible_at(lookup.callee) || self.is_lent_variable() =>
            {
                self.computed_name(lookup);
            }
            LookupKind::Function if self.is_function() => self.computed_name(lookup),
            LookupKind::Callback | LookupKind::CallbackOrText if self.is_function() => {
                self.callback(lookup);
            }
            _ => {}
        }
    }

    fn evaluation(&mut self, Lookup { callee, argument, .. }: Lookup<'_>) {
        let reason = match argument.as_string() {
            Some(code) => match self.renaming.name_in(&code) {
                Some(name) => format!("`{name}` stands in the code that `eval` runs"),
                None => return,
            },
            None if self.is_local_variable() && !self.is_visible_at(callee) => return,
            None => format!("`eval` runs code that may use `{}`", self.renaming.old_name()),
        };
        self.found.push(HiddenUse { range: argument.range(), reason });
    }

    fn computed_name(&mut self, Lookup { callee, argument, .. }: Lookup<'_>) {
        if QuotedName::of(argument).is_some() {
            return;
        }
        let pattern = TextPattern::of_rhai(argument);
        let names = [self.renaming.old_name(), self.renaming.new_name];
        if let Some(name) = names.into_iter().find(|name| pattern.matches(name)) {
            self.has_computed_name = true;
            let reason =
                format!("`{}` is given a computed name, which may be `{name}`", callee.text);
            self.found.push(HiddenUse { range: argument.range(), reason });
        }
    }

    fn callback(&mut self, lookup: Lookup<'_>) {
        let argument = lookup.argument;
        if let Some(range) = self.old_name_in(argument) {
            // On a string, or on a host's own type, it is only text.
            let may_be_text = lookup.kind == LookupKind::CallbackOrText;
            if may_be_text || self.may_be_the_hosts(lookup.callee) {
                self.string_that_may_name_it(range);
            }
        } else if lookup.kind == LookupKind::Callback && TextPattern::of_rhai(argument).has_text() {
            self.computed_name(lookup);
        }
    }

    /// A host that is given a function's name will often call that function.
    fn call(&mut self, callee: Token<'_>, arguments: Node<'_>) {
        if !self.is_function() {
            return;
        }
        let mut pending: Vec<Node<'_>> = arguments.nodes().collect();
        while let Some(value) = pending.pop() {
            if matches!(value.kind(), Kind::Array | Kind::Map | Kind::Field | Kind::Paren) {
                pending.extend(value.nodes());
            } else if let Some(range) = self.old_name_in(value)
                && self.may_be_the_hosts(callee)
            {
                let name = self.renaming.old_name();
                let reason =
                    format!("`{}` is given \"{name}\", and may call it by that name", callee.text);
                self.found.push(HiddenUse { range, reason });
            }
        }
    }

    /// In `x.f()`, a function that the map `x` holds under `f` comes before the script's own.
    fn key(&mut self, key: Token<'_>, value: Node<'_>) {
        let name =
            if key.kind == Kind::String { rhai::string_value(key.text) } else { key.text.into() };
        let is_concerned = name == self.renaming.old_name() || name == self.renaming.new_name;
        if is_concerned && self.renaming.is_called_on_receiver && may_be_a_function(value) {
            let reason = format!("`.{name}()` may call a map's own `{name}`");
            self.found.push(HiddenUse { range: key.range.cover(value.range()), reason });
        }
    }

    fn computed_key(&mut self, value: Node<'_>) {
        if self.renaming.is_called_on_receiver && is_plainly_a_pointer(self.file, value) {
            let name = self.renaming.old_name();
            let reason = format!("`.{name}()` may call a function that is put into a map");
            self.found.push(HiddenUse { range: value.range(), reason });
        }
    }

    /// A body that imports one alias twice keeps the first module, whatever its scopes say.
    fn repeated_alias(&mut self) {
        let model = self.file.model;
        let is_alias = self.renaming.decl.flags.contains(Flags::IMPORT);
        if !is_alias || self.renaming.symbols.iter().all(|it| it.file != self.file.file) {
            return;
        }
        let is_renamed = |id| self.renaming.symbols.contains(&self.file.own(id));
        for (id, decl) in model.decls().filter(|(_, decl)| decl.flags.contains(Flags::IMPORT)) {
            let is_parted = match &decl.shape {
                Shape::Either(modules) => {
                    matches!(modules[1], Shape::Decl(first) if is_renamed(first) != is_renamed(id))
                }
                _ => false,
            };
            if is_parted || decl.name == self.renaming.new_name {
                let reason =
                    format!("of two imports as `{}` the engine may keep either", decl.name);
                self.found.push(HiddenUse { range: model.site(id).whole, reason });
            }
        }
    }

    /// Where `export let` declares a name again, the engine exports the last variable in its place.
    fn repeated_export(&mut self, root: Node<'_>) {
        let is_at_home = self.renaming.symbols.iter().any(|it| it.file == self.file.file);
        if !is_at_home || self.renaming.decl.namespace != Namespaces::VALUE {
            return;
        }
        let name = self.renaming.old_name();
        let declares_it = |node: Node<'_>| match Syntax::of(node) {
            Syntax::Let { name: Some(declared), .. } => declared.text == name,
            _ => false,
        };
        let mut is_declared = false;
        for statement in root.nodes() {
            let exports_it = statement.kind() == Kind::Export && statement.nodes().any(declares_it);
            if exports_it && is_declared {
                let reason =
                    format!("the engine may export another variable as the second `{name}`");
                self.found.push(HiddenUse { range: statement.range(), reason });
            }
            is_declared |= exports_it || declares_it(statement);
        }
    }

    fn string_that_may_name_it(&mut self, range: TextRange) {
        let reason =
            format!("the function may be looked up by the string \"{}\"", self.renaming.old_name());
        self.found.push(HiddenUse { range, reason });
    }

    /// The inside of a string literal that spells the old name.
    fn old_name_in(&self, literal: Node<'_>) -> Option<TextRange> {
        let name = QuotedName::of(literal)?;
        (name.text == self.renaming.old_name()).then_some(name.range)
    }

    fn is_function(&self) -> bool {
        self.renaming.decl.signature.is_some()
    }

    /// Whether it is a variable of another file, which this one may see while it is loaded.
    fn is_lent_variable(&self) -> bool {
        let Renaming { decl, symbols, .. } = self.renaming;
        decl.namespace == Namespaces::VALUE
            && decl.flags.contains(Flags::LEAKS)
            && symbols.iter().all(|symbol| symbol.file != self.file.file)
    }

    fn is_local_variable(&self) -> bool {
        let decl = self.renaming.decl;
        decl.namespace == Namespaces::VALUE
            && !decl.flags.intersects(Flags::EXPORTED | Flags::LEAKS)
    }

    /// Whether what is renamed is a variable that is in scope at a call.
    fn is_visible_at(&self, callee: Token<'_>) -> bool {
        let Some(call) = reference_of(self.file, callee) else { return false };
        let query = Query::name(self.renaming.old_name(), Namespaces::VALUE);
        let visible = self.file.lookup(self.file.file, call.place, query).symbols();
        visible.iter().any(|symbol| self.renaming.symbols.contains(symbol))
    }

    fn may_be_the_hosts(&self, callee: Token<'_>) -> bool {
        let Some(call) = reference_of(self.file, callee) else { return false };
        let any_overload = Reference { access: Access::Call(None), ..call.clone() };
        let targets = self.file.targets(&any_overload);
        let is_declared_by_host = |file: File| {
            let is_definition_file = super::is_definition_file(self.file.db, file);
            is_definition_file || file.is_host_library(self.file.db)
        };
        targets.is_empty() || targets.iter().any(|symbol| is_declared_by_host(symbol.file))
    }
}

fn is_plainly_a_pointer(file: &Resolver<'_>, value: Node<'_>) -> bool {
    match Syntax::of(value) {
        Syntax::Closure { .. } => true,
        Syntax::Call { callee, .. } => callee.text() == "Fn",
        Syntax::Path => {
            let reference = value.names().last().and_then(|name| reference_of(file, name));
            let targets = reference.map(|it| file.targets(it)).unwrap_or_default();
            targets.iter().any(|&symbol| file.decl(symbol).signature.is_some())
        }
        _ => false,
    }
}

fn reference_of<'a>(file: &'a Resolver<'_>, name: Token<'_>) -> Option<&'a Reference> {
    Some(file.model.reference(file.model.reference_at(name.range.start())?))
}

/// The `key` of `x.key = ..` or `x["key"] = ..`.
fn assigned_key(target: Node<'_>) -> Option<Token<'_>> {
    match Syntax::of(target) {
        Syntax::Property { name, .. } => name,
        Syntax::Index { index, .. } => index.token(Kind::String),
        _ => None,
    }
}

fn may_be_a_function(value: Node<'_>) -> bool {
    let is_plain_data = matches!(
        value.kind(),
        Kind::Literal | Kind::Template | Kind::Array | Kind::Map | Kind::Unit | Kind::Unary
    );
    let is_computed_data = value.kind() == Kind::Binary && !value.has(Kind::Coalesce);
    !is_plain_data && !is_computed_data
}
