//! Variables, types and subprograms.

use std::rc::Rc;

use modlens_syntax::turing::{Kind, Node, Syntax};

use super::{Compiled, Compiler, Entity, next_index};
use crate::turing::code::{
    Block, Body, Code, Expression, Override, Parameter, Slot, Statement, Subprogram, SubprogramId,
    Type,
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
            if let Some(kind) = kind
                && let Type::Collection(_) = self.program.types[kind]
            {
                self.define(name, Entity::Plain(Expression::Type(kind)));
                continue;
            }
            let is_constant =
                node.has(Kind::ConstKw) && value.as_ref().is_some_and(|it| self.is_constant(it));
            let slot = if is_constant { self.declare_constant(name) } else { self.declare(name) };
            let statement = Statement::Declare { slot, kind, value: value.clone() };
            let declaration = self.located(statement, node);
            if is_constant {
                self.program.constants.push(declaration);
            } else {
                block.push(declaration);
            }
        }
        Ok(())
    }

    /// A compile-time constant is a global, wherever it stands.
    fn declare_constant(&mut self, name: &str) -> Slot {
        let index = next_index(&mut self.program.globals);
        self.constants.insert(index);
        let slot = Slot::Global(index);
        self.define(name, Entity::Plain(Expression::Variable(slot, name.into())));
        slot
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
        let is_function = !matches!(header.keyword(), Kind::ProcedureKw | Kind::ProcessKw);
        if is_function && let Some(result) = result {
            self.program.subprograms[id].result = Some(self.type_of(result)?);
        }
        if node.has(Kind::ExternalKw) {
            self.program.subprograms[id].body = self.external_body(id);
        }
        let Some(body) = body else { return Ok(()) };
        let result_name = result_name.map_or("", |name| name.text);
        self.context.locals = Some(0);
        let code = self.scoped(|this| this.code(id, result_name, body))?;
        let subprogram = &mut self.program.subprograms[id];
        subprogram.body = Body::Code(Rc::new(code));
        subprogram.locals = self.context.locals.take().unwrap_or(0);
        Ok(())
    }

    fn external_body(&self, id: SubprogramId) -> Body {
        if self.context.library.is_none() {
            return Body::Unsupported;
        }
        match library::native(&self.program.subprograms[id].name) {
            Some(native) => Body::Native(native),
            None => Body::Unsupported,
        }
    }

    fn code(&mut self, id: SubprogramId, result_name: &str, body: Node<'_>) -> Compiled<Code> {
        for parameter in self.program.subprograms[id].parameters.clone() {
            self.declare(&parameter.name);
        }
        self.declare(result_name);
        let is_post = |node: &Node<'_>| node.kind() == Kind::Command && node.has(Kind::PostKw);
        let statements = self.sequence(body.nodes().filter(|node| !is_post(node)))?;
        let postconditions = self.sequence(body.nodes().filter(is_post))?;
        Ok(Code { statements, postconditions })
    }

    fn new_subprogram(&mut self, name: &str) -> SubprogramId {
        let id = self.program.subprograms.len();
        self.define(name, Entity::Plain(Expression::Subprogram(id, None)));
        let prefix = self.context.library.as_deref().unwrap_or_default();
        self.program.subprograms.push(Subprogram {
            name: format!("{prefix}{name}").into(),
            class: self.context.class,
            is_in_monitor: self.context.is_monitor,
            ..Subprogram::default()
        });
        id
    }

    /// What a `body` is compiled into: the header itself, or a class's own version of an
    /// ancestor's.
    fn overridden(&mut self, name: &str, header: Node<'_>) -> Compiled<SubprogramId> {
        let Some(&Entity::Plain(Expression::Subprogram(original, _))) = self.lookup(name) else {
            return Err(self.fault(&format!("`{name}` is no subprogram"), header));
        };
        let Some(class) = self.context.class else { return Ok(original) };
        let subprograms = &mut self.program.subprograms;
        if subprograms[original].class == Some(class) {
            return Ok(original);
        }
        let replacement = subprograms.len();
        subprograms.push(subprograms[original].clone());
        self.program.classes[class].overrides.push(Override { original, replacement });
        Ok(replacement)
    }

    fn parameters(&mut self, list: Option<Node<'_>>) -> Compiled<Vec<Parameter>> {
        let mut parameters = Vec::new();
        for group in list.into_iter().flat_map(Node::nodes) {
            // A subprogram's header is its own type, and only its first name is a parameter.
            let is_header = group.kind() == Kind::Header;
            let written = if is_header { group } else { group.nodes().next().unwrap_or(group) };
            let most_names = if is_header { 1 } else { usize::MAX };
            let kind = self.type_of(written)?;
            let is_var = group.has(Kind::VarKw);
            for name in group.names().take(most_names) {
                parameters.push(Parameter { name: name.text.into(), kind, is_var });
            }
        }
        Ok(parameters)
    }
}
