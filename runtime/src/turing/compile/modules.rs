//! Modules, monitors, classes and units.

use std::rc::Rc;

use modlens_analysis::File;
use modlens_syntax::turing::{Kind, Node};

use super::{Compiled, Compiler, Context, Entity, Module, Scope};
use crate::turing::code::{Block, Class, Expression, Name, Type};

impl Compiler<'_> {
    /// Returns what runs where it stands.
    pub(super) fn module(
        &mut self,
        node: Node<'_>,
        is_unit: bool,
    ) -> Compiled<(Name, Rc<Module>, Block)> {
        if self.context.locals.is_some() {
            return Err(self.fault("a module cannot stand inside a subprogram", node));
        }
        let (name, outer): (Name, _) =
            (node.token(Kind::Name).map_or("", |name| name.text).into(), self.context.clone());
        let class = node.has(Kind::ClassKw).then(|| {
            self.program.classes.push(Class::default());
            (
                self.program.classes.len() - 1,
                self.add_type(Type::Class(self.program.classes.len() - 1)),
            )
        });
        self.scopes.push(Scope::default());
        let contents = |this: &mut Self| {
            this.context.is_monitor |= node.has(Kind::MonitorKw);
            this.head(node, class.map(|(class, _)| class), is_unit)?;
            this.context.class = class.map(|(class, _)| class).or(outer.class);
            this.context.library = outer.library.as_ref().map(|_| format!("{name}."));
            class.iter().for_each(|_| {
                this.define(&name, Entity::Module(Rc::new(Module { class, ..Module::default() })))
            });
            node.node(Kind::Block).map_or(Ok(Block::new()), |body| this.statements(body))
        };
        let mut start = contents(self)?;
        let mut names = self.scopes.pop().unwrap_or_default();
        let is_monitor = std::mem::replace(&mut self.context, outer).is_monitor;
        if let Some((class, _)) = class {
            names.remove(&name);
            let plain = names.iter().filter_map(|(name, entity)| {
                if let Entity::Plain(it) = entity { Some((name.clone(), it.clone())) } else { None }
            });
            let class = &mut self.program.classes[class];
            (class.members, class.start) = (plain.collect(), std::mem::take(&mut start));
        }
        let module = Rc::new(Module {
            unqualified: self.unqualified(node, &names),
            names,
            class,
            is_monitor,
        });
        self.bring(&name, &module);
        Ok((name, module, start))
    }

    fn head(&mut self, node: Node<'_>, class: Option<usize>, is_unit: bool) -> Compiled<()> {
        for list in node.nodes().filter(|list| !list.has(Kind::ByKw)) {
            match list.kind() {
                Kind::Imports => self.imports(list, is_unit)?,
                Kind::Inherit | Kind::Implement => {
                    let Some(parent) = list
                        .nodes()
                        .next()
                        .map(|item| self.import(item, is_unit))
                        .transpose()?
                        .flatten()
                    else {
                        continue;
                    };
                    parent
                        .names
                        .iter()
                        .for_each(|(name, entity)| self.define(name, entity.clone()));
                    self.context.is_monitor |= parent.is_monitor;
                    if let Some((class, (parent, _))) = class.zip(parent.class) {
                        self.program.classes[class].parent = Some(parent);
                        let implementation = &mut self.program.classes[parent].implemented_by;
                        *implementation =
                            implementation.or((list.kind() == Kind::Implement).then_some(class));
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub(super) fn imports(&mut self, list: Node<'_>, loads_units: bool) -> Compiled<()> {
        list.nodes().try_for_each(|item| self.import(item, loads_units).map(drop))
    }

    /// The name is defined again, so that a child in another file finds it.
    fn import(&mut self, item: Node<'_>, loads_units: bool) -> Compiled<Option<Rc<Module>>> {
        let name = item.token(Kind::Name).map_or("", |name| name.text);
        let own_file = (loads_units && !self.scopes[0].contains_key(name)).then(|| name.to_owned());
        let (name, entity) = match item.path().map(|(path, _)| path).or(own_file) {
            Some(path) => self
                .unit(self.file_named(&path, item)?, &path)
                .map(|(name, unit)| (name, Some(Entity::Module(unit))))?,
            None => (name.into(), self.lookup(name).cloned()),
        };
        if let Some(Entity::Module(module)) = entity {
            self.bring(&name, &module);
            return Ok(Some(module));
        }
        entity.into_iter().for_each(|entity| self.define(&name, entity));
        Ok(None)
    }

    /// A unit starts once, after those that it imports and before its implementation.
    pub(super) fn unit(&mut self, file: File, path: &str) -> Compiled<(Name, Rc<Module>)> {
        if let Some(unit) = self.units.get(&file) {
            return Ok(unit.clone());
        }
        self.loading.begin(self.snapshot, file)?;
        let is_library = self.snapshot.path(file).is_relative();
        let parse = if is_library {
            modlens_syntax::turing::parse(self.snapshot.source(file).text())
        } else {
            self.parse(file)?
        };
        let node = parse
            .root()
            .node(Kind::Module)
            .ok_or_else(|| crate::Failure::new(format!("`{path}` holds no unit")))?;
        let importer = std::mem::replace(
            &mut self.context,
            Context { library: is_library.then(String::new), ..Context::at(file) },
        );
        let outer_scopes = self.scopes.split_off(1);
        let (name, unit, start) = self.scoped(|this| this.module(node, true))?;
        self.program.start.extend(start);
        self.units.insert(file, (name.clone(), unit.clone()));
        self.loading.end();
        for item in node.nodes().filter(|list| list.has(Kind::ByKw)).flat_map(Node::nodes) {
            let path = item.path().map_or_else(|| item.text(), |(path, _)| path);
            self.unit(self.file_named(&path, item)?, &path)?;
        }
        self.scopes.extend(outer_scopes);
        self.context = importer;
        Ok((name, unit))
    }

    fn bring(&mut self, name: &str, module: &Rc<Module>) {
        self.define(name, Entity::Module(module.clone()));
        for (name, entity) in
            module.unqualified.iter().filter_map(|name| module.names.get_key_value(name))
        {
            self.define(name, entity.clone());
        }
    }

    fn unqualified(&self, module: Node<'_>, names: &Scope) -> Vec<Name> {
        let items = module
            .node(Kind::Exports)
            .into_iter()
            .flat_map(Node::nodes)
            .filter(|it| it.has(Kind::UnqualifiedKw) || it.has(Kind::Dot));
        let is_static = |entity: &Entity| matches!(entity, Entity::Plain(it) if matches!(it, Expression::Type(_)) || self.is_constant(it));
        let all = names
            .iter()
            .filter(|(_, entity)| !module.has(Kind::ClassKw) || is_static(entity))
            .map(|(name, _)| name.clone());
        items
            .flat_map(|item| {
                item.token(Kind::Name)
                    .map_or_else(|| all.clone().collect(), |name| vec![name.text.into()])
            })
            .collect()
    }
}
