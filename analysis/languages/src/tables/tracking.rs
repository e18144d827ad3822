//! Follows table literals and imported modules through variables, to learn their members and
//! whether more could be added.

use modlens_semantics::model::{
    Decl, DeclId, Flags, ForeignWrite, Name, Namespaces, ScopeId, Shape, Signature, Site,
    SymbolKind, Written,
};
use modlens_syntax::{TextRange, TextSize};

use super::travels::EntryId;
use super::{Lowering, TableLanguage};

/// What is known of an expression's value.
#[derive(Clone, Default)]
pub(super) struct Operand {
    pub(super) shape: Shape,
    pub(super) held: Held,
    /// The variable that the expression is.
    pub(super) variable: Option<DeclId>,
    /// If it is a function literal, its header.
    pub(super) function: Option<FunctionHeader>,
    pub(super) entry: Option<EntryId>,
    /// What follows it, if it is a call at the end of a list.
    pub(super) second_result: Option<Box<Operand>>,
}

#[derive(Clone)]
pub(super) struct FunctionHeader {
    pub(super) signature: Signature,
    pub(super) end: TextSize,
}

#[derive(Clone, Default, PartialEq)]
pub(super) enum Held {
    #[default]
    Unknown,
    /// An index into `Lowering::tables`.
    Table(usize),
    /// The `self` of a method of this table: the table, or an object that it is the class of.
    Receiver(usize),
    /// The result of an import, with its path if that is a literal.
    Module(Option<Name>),
    /// A member of a module, at any depth.
    Imported,
    /// `_G`
    Globals,
}

pub(super) struct Table {
    pub(super) scope: ScopeId,
    /// Code that we do not follow could add to it.
    has_escaped: bool,
    receiver_has_escaped: bool,
    pub(super) is_frozen: bool,
}

impl<L: TableLanguage> Lowering<'_, L> {
    /// It stays open unless it turns out to be the module's result.
    pub(super) fn new_table(&mut self) -> Operand {
        let scope = self.model.member_scope(super::exports::open());
        self.tables.push(Table {
            scope,
            has_escaped: false,
            receiver_has_escaped: false,
            is_frozen: false,
        });
        Operand {
            shape: Shape::Members(scope),
            held: Held::Table(self.tables.len() - 1),
            ..Operand::default()
        }
    }

    pub(super) fn lists_all_members(&self, table: usize) -> bool {
        let Table { has_escaped, receiver_has_escaped, .. } = self.tables[table];
        let is_class = self.field(table, "__index").is_some();
        !has_escaped && (is_class || !receiver_has_escaped)
    }

    pub(super) fn field(&self, table: usize, name: &str) -> Option<DeclId> {
        self.model.declared_in(self.tables[table].scope, name, Namespaces::VALUE).next()
    }

    /// The value goes where we do not follow it.
    pub(super) fn escape(&mut self, held: &Held) {
        match *held {
            Held::Table(table) => self.tables[table].has_escaped = true,
            Held::Receiver(table) => self.tables[table].receiver_has_escaped = true,
            _ => {}
        }
    }

    /// The value may be given any key.
    pub(super) fn fill(&mut self, held: &Held) {
        self.escape(held);
        if let Held::Module(Some(path)) = held {
            self.model.note_foreign_write(ForeignWrite::AnyMemberOf(path.clone()));
        }
    }

    pub(super) fn held_by(&self, variable: DeclId) -> Held {
        self.held.get(&variable).cloned().unwrap_or_default()
    }

    /// Gives a declaration the value that it starts with.
    pub(super) fn initialize(&mut self, id: DeclId, value: Operand) {
        if !self.model.decl(id).flags.contains(Flags::SHARED) {
            self.follow_into(id, &value);
        }
        if let Some(header) = value.function {
            self.model.make_function(id, header.signature, header.end);
        }
        self.model.set_shape(id, value.shape);
        if value.held != Held::Unknown {
            self.held.insert(id, value.held);
        }
    }

    /// After a second value, neither is certain.
    pub(super) fn reassign(&mut self, id: DeclId, value: Operand) {
        self.model.add_flags(id, Flags::UNCERTAIN);
        self.escape(&value.held);
        self.escape(&self.held_by(id));
        let is_first_value = self.valueless.remove(&id);
        if is_first_value && id.is_local() == self.model.in_function() {
            self.initialize(id, Operand { function: None, ..value });
        } else {
            self.note_replaced(Shape::Decl(id), self.model.site(id).name);
        }
    }

    /// `{ f = f }` makes the field a way to the variable, and no symbol of its own.
    pub(super) fn add_field(
        &mut self,
        table: usize,
        name: Written<'_>,
        whole: TextRange,
        value: Operand,
    ) {
        let scope = self.tables[table].scope;
        let site = Site::new(name.range, whole);
        if name.text == "__index" {
            self.note_inheritance(&Shape::Members(scope), &value);
        } else {
            self.escape(&value.held);
        }
        if let Some(variable) = value.variable
            && self.model.decl(variable).name == name.text
            && !variable.is_local()
        {
            let decl = Decl {
                flags: Flags::FORWARDS | Flags::COPIED,
                shape: Shape::Decl(variable),
                ..self.model.decl(variable).clone()
            };
            let id = self.model.declare_in(scope, decl, site);
            self.follow(&value);
            self.held.insert(id, value.held);
            return;
        }
        let decl =
            Decl::new(name.text, SymbolKind::Field, Namespaces::VALUE).with_flags(Flags::KEPT);
        let id = self.model.declare_in(scope, decl, site);
        self.initialize(id, value);
    }
}
