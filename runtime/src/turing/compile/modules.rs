//! Modules, monitors, classes and units.

use std::rc::Rc;

use modlens_analysis::File;
use modlens_syntax::turing::{self, Kind, Node};

use super::{
    ClassType, Compiled, Compiler, Context, Entity, ImportFrom, Module, Scope, Unit, name_of,
    nodes_in,
};
use crate::Failure;
use crate::turing::code::{Block, Class, ClassId, Expression, Name, Type};

pub(super) struct CompiledModule {
    name: Name,
    module: Rc<Module>,
    /// What runs where it stands.
    pub(super) start: Block,
}

impl Compiler<'_> {
    pub(super) fn module(&mut self, node: Node<'_>, from: ImportFrom) -> Compiled<CompiledModule> {
        if self.context.locals.is_some() {
            return Err(self.fault("a module cannot stand inside a subprogram", node));
        }
        let name: Name = name_of(node).into();
        let class = if node.has(Kind::ClassKw) { Some(self.new_class()) } else { None };

        let outer = self.context.clone();
        self.scopes.push(Scope::default());
        let mut start = self.module_contents(node, class, from)?;
        let mut names = self.scopes.pop().unwrap_or_default();
        let is_monitor = self.context.is_monitor;
        self.context = outer;

        if let Some(class) = class {
            names.remove(&name);
            self.finish_class(class.id, &names, std::mem::take(&mut start));
        }
        let unqualified = self.unqualified(node, &names);
        let module = Rc::new(Module { names, unqualified, class, is_monitor });
        self.bring(&name, &module);
        Ok(CompiledModule { name, module, start })
    }

    fn new_class(&mut self) -> ClassType {
        let id = self.program.classes.len();
        self.program.classes.push(Class::default());
        ClassType { id, kind: self.add_type(Type::Class(id)) }
    }

    /// The statements of a class run for each new object.
    fn finish_class(&mut self, id: ClassId, names: &Scope, start: Block) {
        let class = &mut self.program.classes[id];
        class.start = start;
        for (name, entity) in names {
            if let Entity::Plain(member) = entity {
                class.members.insert(name.clone(), member.clone());
            }
        }
    }

    fn module_contents(
        &mut self,
        node: Node<'_>,
        class: Option<ClassType>,
        from: ImportFrom,
    ) -> Compiled<Block> {
        let name = name_of(node);
        self.context.is_monitor |= node.has(Kind::MonitorKw);
        for list in node.nodes().filter(|list| !list.has(Kind::ByKw)) {
            match list.kind() {
                Kind::Imports => self.imports(list, from)?,
                Kind::Inherit | Kind::Implement => self.inherit(list, class, from)?,
                _ => {}
            }
        }
        if let Some(prefix) = &mut self.context.library {
            *prefix = format!("{name}.");
        }
        if let Some(ClassType { id, .. }) = class {
            self.context.class = Some(id);
            // A class may name itself.
            let own = Module { class, ..Module::default() };
            self.define(name, Entity::Module(Rc::new(own)));
        }
        match node.node(Kind::Block) {
            Some(body) => self.statements(body),
            None => Ok(Block::new()),
        }
    }

    /// An `inherit` or an `implement`.
    fn inherit(
        &mut self,
        list: Node<'_>,
        class: Option<ClassType>,
        from: ImportFrom,
    ) -> Compiled<()> {
        let Some(item) = list.nodes().next() else { return Ok(()) };
        let Some(parent) = self.import(item, from)? else { return Ok(()) };
        for (name, entity) in &parent.names {
            self.define(name, entity.clone());
        }
        self.context.is_monitor |= parent.is_monitor;
        if let Some(class) = class
            && let Some(parent_class) = parent.class
        {
            let classes = &mut self.program.classes;
            classes[class.id].parent = Some(parent_class.id);
            if list.kind() == Kind::Implement {
                classes[parent_class.id].implemented_by.get_or_insert(class.id);
            }
        }
        Ok(())
    }

    pub(super) fn imports(&mut self, list: Node<'_>, from: ImportFrom) -> Compiled<()> {
        for item in list.nodes() {
            self.import(item, from)?;
        }
        Ok(())
    }

    /// The name is defined again, so that a child in another file finds it.
    fn import(&mut self, item: Node<'_>, from: ImportFrom) -> Compiled<Option<Rc<Module>>> {
        if let Some(path) = self.imported_path(item, from) {
            let file = self.file_named(&path, item)?;
            let unit = self.unit(file, &path)?;
            self.bring(&unit.name, &unit.module);
            return Ok(Some(unit.module));
        }
        let name = name_of(item);
        let Some(entity) = self.lookup(name).cloned() else { return Ok(None) };
        if let Entity::Module(module) = entity {
            self.bring(name, &module);
            return Ok(Some(module));
        }
        self.define(name, entity);
        Ok(None)
    }

    fn imported_path(&self, item: Node<'_>, from: ImportFrom) -> Option<String> {
        if let Some((path, _)) = item.path() {
            return Some(path);
        }
        let name = name_of(item);
        let is_predefined = self.scopes[0].contains_key(name);
        (from == ImportFrom::Files && !is_predefined).then(|| name.to_owned())
    }

    /// A unit starts once, after those that it imports and before its implementation.
    pub(super) fn unit(&mut self, file: File, path: &str) -> Compiled<Unit> {
        if let Some(unit) = self.units.get(&file) {
            return Ok(unit.clone());
        }
        self.loading.begin(self.snapshot, file)?;
        let is_library = self.snapshot.path(file).is_relative();
        let parse = if is_library {
            turing::parse(self.snapshot.source(file).text())
        } else {
            self.parse(file)?
        };
        let Some(node) = parse.root().node(Kind::Module) else {
            return Err(Failure::new(format!("`{path}` holds no unit")));
        };
        let context = if is_library { Context::in_library(file) } else { Context::at(file) };
        let importer = std::mem::replace(&mut self.context, context);
        // Of the names around its import, a unit sees only the predefined ones.
        let outer_scopes = self.scopes.split_off(1);

        let CompiledModule { name, module, start } =
            self.scoped(|this| this.module(node, ImportFrom::Files))?;
        self.program.start.extend(start);
        let unit = Unit { name, module };
        self.units.insert(file, unit.clone());
        self.loading.end();
        self.implementations(node)?;

        self.scopes.extend(outer_scopes);
        self.context = importer;
        Ok(unit)
    }

    /// Loads the units that an `implement by` names.
    fn implementations(&mut self, module: Node<'_>) -> Compiled<()> {
        for item in module.nodes().filter(|list| list.has(Kind::ByKw)).flat_map(Node::nodes) {
            let path = match item.path() {
                Some((path, _)) => path,
                None => item.text(),
            };
            let file = self.file_named(&path, item)?;
            self.unit(file, &path)?;
        }
        Ok(())
    }

    /// Defines a module's name, and those that it exports unqualified.
    fn bring(&mut self, name: &str, module: &Rc<Module>) {
        self.define(name, Entity::Module(module.clone()));
        for export in &module.unqualified {
            if let Some(entity) = module.names.get(export) {
                self.define(export, entity.clone());
            }
        }
    }

    fn unqualified(&self, module: Node<'_>, names: &Scope) -> Vec<Name> {
        let is_class = module.has(Kind::ClassKw);
        let mut unqualified = Vec::new();
        for item in nodes_in(module, Kind::Exports) {
            if !item.has(Kind::UnqualifiedKw) && !item.has(Kind::Dot) {
                continue;
            }
            if let Some(name) = item.token(Kind::Name) {
                unqualified.push(name.text.into());
                continue;
            }
            // An item with no name is `all`.
            for (name, entity) in names {
                if !is_class || self.needs_no_object(entity) {
                    unqualified.push(name.clone());
                }
            }
        }
        unqualified
    }

    fn needs_no_object(&self, entity: &Entity) -> bool {
        match entity {
            Entity::Plain(Expression::Type(_)) => true,
            Entity::Plain(expression) => self.is_constant(expression),
            Entity::Module(_) => false,
        }
    }
}
