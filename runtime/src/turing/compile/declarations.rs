//! Variables, types and subprograms.

use std::rc::Rc;

use modlens_syntax::turing::{Kind, Node, Syntax};

use super::{Compiled, Compiler, Entity};
use crate::turing::code::{
    Block, Body, Expression, Parameter, Slot, Statement, Subprogram, SubprogramId, Type,
};
use crate::turing::library;

impl Compiler<'_> {
    pub(super) fn variables(
        &mut self,
        node: Node<'_>,
        type_spec: Option<Node<'_>>,
        value: Option<Node<'_>>,
        block: &mut Block,
    ) -> Compiled<()> {
        let kind = type_spec.map(|written| self.type_of(written)).transpose()?;
        let value = value.map(|value| self.expression(value)).transpose()?;
        for name in node.names().map(|name| name.text) {
            let location = self.location(node);
            if let Some(collection) =
                kind.filter(|&kind| matches!(self.program.types[kind], Type::Collection(_)))
            {
                self.define(name, Entity::Plain(Expression::Type(collection)));
            } else if node.has(Kind::ConstKw)
                && value.as_ref().is_some_and(|value| self.is_constant(value))
            {
                let slot = Slot::Global(self.program.globals);
                self.constants.insert(self.program.globals);
                self.program.globals += 1;
                self.define(name, Entity::Plain(Expression::Variable(slot, name.into())));
                self.program
                    .constants
                    .push((Statement::Declare(slot, kind, value.clone()), location));
            } else {
                block.push((Statement::Declare(self.declare(name), kind, value.clone()), location));
            }
        }
        Ok(())
    }

    /// The name is declared first, as a record may point to its own type.
    pub(super) fn type_declaration(
        &mut self,
        name: &str,
        definition: Option<Node<'_>>,
    ) -> Compiled<()> {
        let own = self.forward_type(name);
        let Some(definition) = definition else { return Ok(()) };
        let is_named =
            matches!(definition.kind(), Kind::Variable | Kind::Member | Kind::PrimitiveType);
        if is_named {
            let kind = self.type_of(definition)?;
            self.define(name, Entity::Plain(Expression::Type(kind)));
            // A pointer that was declared before may lead here.
            self.program.types[own] = Type::Collection(kind);
        } else {
            self.program.types[own] = self.new_type(definition)?;
        }
        self.forward_types.remove(&own);
        Ok(())
    }

    pub(super) fn subprogram(
        &mut self,
        node: Node<'_>,
        header: Node<'_>,
        body: Option<Node<'_>>,
    ) -> Compiled<()> {
        let Syntax::Header { name: Some(name), parameters, result_name, result } =
            Syntax::of(header)
        else {
            return Ok(());
        };
        let id = if node.has(Kind::BodyKw) {
            self.overridden(name.text, header)?
        } else {
            self.new_subprogram(name.text)
        };
        if !node.has(Kind::BodyKw) || parameters.is_some() {
            self.program.subprograms[id].parameters = self.parameters(parameters)?;
        }
        if let Some(result) =
            result.filter(|_| !matches!(header.keyword(), Kind::ProcedureKw | Kind::ProcessKw))
        {
            self.program.subprograms[id].result = Some(self.type_of(result)?);
        }
        if node.has(Kind::ExternalKw) {
            let native = self
                .context
                .library
                .as_ref()
                .and_then(|_| library::native(&self.program.subprograms[id].name));
            self.program.subprograms[id].body = native.map_or(Body::Unsupported, Body::Native);
        }
        let Some(body) = body else { return Ok(()) };
        self.context.locals = Some(0);
        let (code, _) = self.scoped(|this| {
            this.program.subprograms[id]
                .parameters
                .clone()
                .iter()
                .for_each(|parameter| _ = this.declare(&parameter.name));
            this.declare(result_name.map_or("", |name| name.text));
            let is_post = |node: &Node<'_>| node.kind() == Kind::Command && node.has(Kind::PostKw);
            Ok([
                this.sequence(body.nodes().filter(|node| !is_post(node)))?,
                this.sequence(body.nodes().filter(is_post))?,
            ])
        })?;
        let subprogram = &mut self.program.subprograms[id];
        (subprogram.body, subprogram.locals) =
            (Body::Code(Rc::new(code)), self.context.locals.take().unwrap_or(0));
        Ok(())
    }

    fn new_subprogram(&mut self, name: &str) -> SubprogramId {
        let id = self.program.subprograms.len();
        self.define(name, Entity::Plain(Expression::Subprogram(id, None)));
        let name = format!("{}{name}", self.context.library.as_deref().unwrap_or_default()).into();
        self.program.subprograms.push(Subprogram {
            name,
            class: self.context.class,
            is_in_monitor: self.context.is_monitor,
            ..Subprogram::default()
        });
        id
    }

    /// What a `body` is compiled into: the header itself, or a class's own version of an ancestor's.
    fn overridden(&mut self, name: &str, header: Node<'_>) -> Compiled<SubprogramId> {
        let Some(&Entity::Plain(Expression::Subprogram(original, _))) = self.lookup(name) else {
            return Err(self.fault(&format!("`{name}` is no subprogram"), header));
        };
        let Some(class) = self
            .context
            .class
            .filter(|&class| self.program.subprograms[original].class != Some(class))
        else {
            return Ok(original);
        };
        self.program.subprograms.push(self.program.subprograms[original].clone());
        self.program.classes[class].overrides.push((original, self.program.subprograms.len() - 1));
        Ok(self.program.subprograms.len() - 1)
    }

    fn parameters(&mut self, list: Option<Node<'_>>) -> Compiled<Vec<Parameter>> {
        let mut parameters = Vec::new();
        for group in list.into_iter().flat_map(Node::nodes) {
            let is_header = group.kind() == Kind::Header;
            let kind =
                self.type_of(group.nodes().next().filter(|_| !is_header).unwrap_or(group))?;
            let names = group.names().take(if is_header { 1 } else { usize::MAX });
            parameters.extend(names.map(|name| Parameter {
                name: name.text.into(),
                kind,
                is_var: group.has(Kind::VarKw),
            }));
        }
        Ok(parameters)
    }
}
