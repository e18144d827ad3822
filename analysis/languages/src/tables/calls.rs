//! Calls, and what the built-in functions do to the tables that they are given.

use modlens_semantics::model::{Access, Namespaces, Shape};
use modlens_syntax::Node;
use modlens_syntax::tables::{Role, Syntax};

use super::expressions::passes_receiver;
use super::tracking::{Held, Operand};
use super::{Lowering, TableLanguage};

const FREEZE: &str = "table.freeze";
const SET_METATABLE: &str = "setmetatable";

/// Built-in functions that add nothing to a table that they are given.
const READERS: &[&str] = &[
    "print",
    "warn",
    "tostring",
    "type",
    "typeof",
    "typeid",
    "pairs",
    "ipairs",
    "next",
    "select",
    "rawget",
    "rawlen",
    "rawequal",
    "getmetatable",
    "table.isfrozen",
    "table.clone",
    FREEZE,
    "table.dump",
    "table.print",
];

/// Built-in functions whose result does not depend on the keys of a table.
const BLIND_TO_KEYS: &[&str] = &[
    "print",
    "warn",
    "tostring",
    "type",
    "typeof",
    "typeid",
    "rawlen",
    "rawequal",
    "table.isfrozen",
];

impl<'a, L: TableLanguage> Lowering<'a, L> {
    pub(super) fn call(
        &mut self,
        call: Node<'a, L::Kind>,
        callee: Node<'a, L::Kind>,
        arguments: Node<'a, L::Kind>,
    ) -> Operand {
        let built_in = self.built_in_name(callee).unwrap_or_default();
        let is_import = built_in == L::IMPORT;
        let returns_its_table = built_in == FREEZE || built_in == SET_METATABLE;
        if !is_import && !returns_its_table {
            self.model.note_effect();
        }

        let function = self.access(callee, Access::Call(None));
        self.follow(&function);
        if let Some(path) = self.guarded_import_path(call) {
            return self.guarded_import(arguments, path);
        }
        for part in call.nodes().skip(1) {
            if part.role() != Role::Arguments {
                self.node(part);
            }
        }
        let operands = self.operands(arguments);
        let is_on_self = operands.first().is_some_and(|it| matches!(it.held, Held::Receiver(_)));
        if !is_on_self && !passes_receiver(callee) {
            self.note_detached(&function);
        }
        self.fill_arguments(&built_in, &operands);
        self.follow_arguments(&built_in, &operands);

        let Some(first_argument) = arguments.nodes().next() else { return Operand::default() };
        if is_import {
            return self.import(first_argument);
        }
        if !returns_its_table {
            return Operand::default();
        }
        let only_has_tables = operands.iter().all(|operand| matches!(operand.held, Held::Table(_)));
        let is_frozen = matches!(operands[0].held, Held::Table(it) if self.tables[it].is_frozen);
        if !only_has_tables || is_frozen {
            self.model.note_effect();
        }
        if built_in == FREEZE
            && let Held::Table(table) = operands[0].held
        {
            self.tables[table].is_frozen = true;
        }
        table_with_class(operands)
    }

    /// Notes which of the arguments the callee could add members to.
    fn fill_arguments(&mut self, built_in: &str, arguments: &[Operand]) {
        let filled_count = match built_in {
            SET_METATABLE => 1,
            name if READERS.contains(&name) => 0,
            _ => arguments.len(),
        };
        for argument in arguments.iter().take(filled_count) {
            self.fill(&argument.held);
        }
    }

    /// Notes which of the arguments the callee does not ask for a member.
    fn follow_arguments(&mut self, built_in: &str, arguments: &[Operand]) {
        match (built_in, arguments) {
            // The call's result stands for the table from here on.
            (SET_METATABLE, [table, class]) => {
                self.follow(table);
                self.note_inheritance(&table.shape, class);
            }
            (FREEZE, [table]) => self.follow(table),
            _ if BLIND_TO_KEYS.contains(&built_in) => {
                for argument in arguments {
                    self.follow(argument);
                }
            }
            _ => {}
        }
    }

    fn import(&mut self, path: Node<'a, L::Kind>) -> Operand {
        let Some(literal) = path.string() else {
            self.model.add_computed_import(path.range());
            return Operand { held: Held::Module(None), ..Operand::default() };
        };
        self.model.add_import(&literal, path.range(), None);
        Operand {
            shape: Shape::import(&literal),
            held: Held::Module(Some(literal.into())),
            ..Operand::default()
        }
    }

    /// The path in `pcall(require, "./x")`, if it is a literal.
    fn guarded_import_path(&self, call: Node<'a, L::Kind>) -> Option<Node<'a, L::Kind>> {
        let Syntax::Call { callee, arguments, .. } = Syntax::of(call) else { return None };
        let position = match self.built_in_variable(callee)? {
            "pcall" => 1,
            "xpcall" => 2,
            _ => return None,
        };
        if self.built_in_variable(arguments.nodes().next()?)? != L::IMPORT {
            return None;
        }
        arguments.nodes().nth(position).filter(|path| path.string().is_some())
    }

    /// The call's first result says whether the module was loaded, and its second is the module.
    fn guarded_import(&mut self, arguments: Node<'a, L::Kind>, path: Node<'a, L::Kind>) -> Operand {
        let mut arguments = arguments.nodes();
        if let Some(import_function) = arguments.next() {
            self.access(import_function, Access::Call(None));
        }
        for argument in arguments {
            self.node(argument);
        }
        let literal = path.string().unwrap_or_default();
        self.model.add_guarded_import(&literal, path.range());
        let module = Operand {
            shape: Shape::import(&literal).or(Shape::Unknown),
            held: Held::Imported,
            ..Operand::default()
        };
        Operand { second_result: Some(Box::new(module)), ..Operand::default() }
    }

    /// `f` or `module.f`, unless the file has given that name a meaning of its own.
    fn built_in_name(&self, callee: Node<'a, L::Kind>) -> Option<String> {
        match Syntax::of(callee) {
            Syntax::Member { table, name: Some(member) } => {
                let module = self.built_in_variable(table)?;
                Some(format!("{module}.{}", member.text))
            }
            Syntax::Member { table, name: None } => {
                self.built_in_variable(table).map(str::to_owned)
            }
            _ => self.built_in_variable(callee).map(str::to_owned),
        }
    }

    /// The name of a variable that is undeclared, or that holds the module of the same name.
    fn built_in_variable(&self, node: Node<'a, L::Kind>) -> Option<&'a str> {
        let Syntax::Variable(name) = Syntax::of(node) else { return None };
        if let Some(id) = self.model.lookup(name.text, Namespaces::VALUE)
            && self.held_by(id) != Held::Module(Some(name.text.into()))
        {
            return None;
        }
        Some(name.text)
    }
}

/// The first argument, as an object of the second: an object has the methods of its class.
fn table_with_class(arguments: Vec<Operand>) -> Operand {
    let mut arguments = arguments.into_iter();
    let table = arguments.next().unwrap_or_default();
    let class = arguments.next().unwrap_or_default();
    let shape = if class.shape == Shape::Unknown {
        table.shape
    } else {
        table.shape.or(class.shape).or(Shape::Unknown)
    };
    Operand { shape, held: table.held, ..Operand::default() }
}
