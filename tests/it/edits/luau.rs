//! Generates Luau programs. Every value ends in numbers of its own, and the programs print the
//! numbers that their names lead to.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::program::{Draft, MODULE_PATHS, Program, lay_out, one_in, pick, relative_path};

pub(super) const NAMES: &[&str] =
    &["alpha", "beta", "gamma", "item", "total", "util", "len", "select", "next", "contains"];

struct Generator<'a> {
    rng: &'a mut Rng,
    /// Those that are finished, and so can be required.
    modules: Vec<Module>,
    files: BTreeMap<String, String>,
    path: &'static str,
    statements: Vec<String>,
    /// The innermost is last.
    locals: Vec<Named>,
    /// Those that are set once the code so far has run.
    globals: Vec<Named>,
    /// The members that the program asks the existence of.
    questioned: Vec<&'static str>,
    last_number: u32,
}

#[derive(Clone)]
struct Module {
    path: &'static str,
    shape: Shape,
    globals: Vec<Named>,
}

/// What the generator knows of a value.
#[derive(Clone)]
enum Shape {
    Number,
    /// Without parameters, and with this result.
    Function(Box<Shape>),
    /// It is called with `:`, and gives a number.
    Method,
    Table(Vec<Named>),
}

#[derive(Clone)]
struct Named {
    name: &'static str,
    shape: Shape,
}

struct Value {
    text: String,
    shape: Shape,
}

pub(super) fn generate(rng: &mut Rng) -> Option<Draft> {
    let count = rng.usize(1..=4);
    let paths = rng.choose_multiple(MODULE_PATHS.iter().copied(), count);
    let mut generator = Generator {
        rng,
        modules: Vec::new(),
        files: BTreeMap::new(),
        path: "",
        statements: Vec::new(),
        locals: Vec::new(),
        globals: Vec::new(),
        questioned: Vec::new(),
        last_number: 100,
    };
    for path in paths {
        generator.module(path);
    }
    let faults = generator.entry_script();
    let program = Program { entry: "main.luau".to_owned(), files: generator.files };
    Some(Draft { program, faults })
}

impl Generator<'_> {
    fn module(&mut self, path: &'static str) {
        self.path = path;
        self.requires(0);
        for _ in 0..self.rng.usize(..=2) {
            self.statement();
        }
        let shape = match self.rng.u8(..8) {
            0 | 1 => self.value_exports(),
            2 | 3 => self.returned_table(),
            4 => {
                let class = self.class();
                self.add(format!("return {}", class.name));
                class.shape
            }
            5 => {
                let value = self.value(2);
                self.add(format!("return {}", value.text));
                value.shape
            }
            _ => self.returned_literal(),
        };
        let ending = if one_in(self.rng, 4) { "/init.luau" } else { ".luau" };
        self.modules.push(Module { path, shape, globals: std::mem::take(&mut self.globals) });
        self.finish(format!("{path}{ending}"));
    }

    /// Returns statements with a fault.
    fn entry_script(&mut self) -> Vec<String> {
        self.path = "main";
        self.requires(2);
        for _ in 0..self.rng.usize(3..=7) {
            self.statement();
        }
        // So that little is left unread.
        for variable in self.visible() {
            if !one_in(self.rng, 4) {
                let reads = [(); 3].map(|()| self.read(variable.name, &variable.shape));
                self.add(format!("print({})", reads.join(", ")));
            }
        }
        let mut faults = Vec::new();
        for module in &self.modules {
            let stem = module.path.rsplit('/').next().unwrap();
            faults.push(format!("print({stem}.{}())", pick(self.rng, NAMES)));
            faults.push(format!("local mistyped = require(\"./{}x\")", module.path));
        }
        for Named { name, .. } in self.visible() {
            faults.push(format!("print({name}.{}())", pick(self.rng, NAMES)));
            faults.push(format!("print({}())", pick(self.rng, NAMES)));
        }
        // A fix that adds such a member rightly changes the answer.
        faults.retain(|fault| !self.questioned.iter().any(|it| fault.contains(&format!(".{it}("))));
        self.finish("main.luau".to_owned());
        faults
    }

    fn finish(&mut self, file: String) {
        let text = lay_out(self.rng, &self.statements, "--");
        self.files.insert(file, text);
        self.statements.clear();
        self.locals.clear();
    }

    fn value_exports(&mut self) -> Shape {
        let mut members = Vec::new();
        for name in self.names() {
            let Value { text, mut shape } = self.value(1);
            if let Some(keyword) = pick(self.rng, &[Some("local"), Some("const"), None]) {
                self.add(format!("export {keyword} {name} = {text}"));
            } else {
                self.add(format!("export function {name}() return {text} end"));
                shape = Shape::Function(Box::new(shape));
            }
            self.locals.push(Named { name, shape: shape.clone() });
            members.push(Named { name, shape });
        }
        Shape::Table(members)
    }

    fn returned_table(&mut self) -> Shape {
        self.add("local M = {}".to_owned());
        let mut members = Vec::new();
        for name in self.names() {
            let Value { text, mut shape } = self.value(1);
            if self.rng.bool() {
                self.add(format!("M.{name} = {text}"));
            } else {
                self.add(format!("function M.{name}() return {text} end"));
                shape = Shape::Function(Box::new(shape));
            }
            members.push(Named { name, shape });
        }
        self.add("return M".to_owned());
        Shape::Table(members)
    }

    fn returned_literal(&mut self) -> Shape {
        let Value { text, shape } = self.table(1);
        let is_frozen = one_in(self.rng, 4);
        self.add(if is_frozen {
            format!("return table.freeze({text})")
        } else {
            format!("return {text}")
        });
        shape
    }

    fn requires(&mut self, fewest: usize) {
        for _ in 0..self.rng.usize(fewest..=fewest + 2) {
            let Some(Value { text: path, shape }) = self.path_of_a_module() else { return };
            let name = pick(self.rng, NAMES);
            let statement = match self.rng.u8(..8) {
                0 => format!("local _, {name} = pcall(require, {path})"),
                1 => format!("local {name} = require {path}"),
                2 => format!("local {name} = require({path});"),
                _ => format!("local {name} = require({path})"),
            };
            self.add(statement);
            self.locals.push(Named { name, shape });
        }
    }

    /// The path in quotes, with the module's shape.
    fn path_of_a_module(&mut self) -> Option<Value> {
        let module = self.rng.choice(&self.modules)?.clone();
        self.globals.extend(module.globals);
        let mut path = relative_path(self.path, module.path);
        if let Some(rest) = module.path.strip_prefix("lib/")
            && one_in(self.rng, 3)
        {
            self.files.insert(".luaurc".into(), r#"{ "aliases": { "lib": "./lib" } }"#.into());
            path = format!("@lib/{rest}");
        }
        Some(Value { text: format!("\"{path}\""), shape: module.shape })
    }

    fn statement(&mut self) {
        let name = pick(self.rng, NAMES);
        match self.rng.u8(..16) {
            0..=2 => {
                let Value { text, shape } = self.value(2);
                self.add(format!("local {name} = {text}"));
                self.locals.push(Named { name, shape });
            }
            3 | 4 => {
                let Value { text, shape } = self.value(1);
                self.add(format!("local function {name}() return {text} end"));
                self.locals.push(Named { name, shape: Shape::Function(Box::new(shape)) });
            }
            5 => self.global(name),
            6 => _ = self.class(),
            7 | 8 => self.reassignment(),
            9 => self.new_member(name),
            10 => self.block(),
            11 => self.failing_require(name),
            12 => self.member_probe(name),
            13 => {
                let number = self.number_expression();
                self.add(format!("do local show = print; (show)({number}) end"));
            }
            _ => {
                let number = self.number_expression();
                self.add(format!("print({number})"));
            }
        }
    }

    fn global(&mut self, name: &'static str) {
        if self.locals.iter().any(|it| it.name == name) {
            return;
        }
        let number = self.number();
        let statement = match self.rng.u8(..4) {
            0 => format!("{name} = function() return {number} end"),
            1 => format!("_G.{name} = function() return {number} end"),
            _ => format!("function {name}() return {number} end"),
        };
        self.add(statement);
        self.globals.push(Named { name, shape: Shape::Function(Box::new(Shape::Number)) });
    }

    /// It inherits from some table in sight, if there is one.
    fn class(&mut self) -> Named {
        let name = pick(self.rng, NAMES);
        let mut members = Vec::new();
        match self.table_variable() {
            Some(Named { name: base, shape: Shape::Table(inherited) }) if self.rng.bool() => {
                self.add(format!("local {name} = setmetatable({{}}, {{ __index = {base} }})"));
                members = inherited;
            }
            _ => self.add(format!("local {name} = {{}}")),
        }
        self.add(format!("{name}.__index = {name}"));
        let field = pick(self.rng, NAMES);
        for method in self.names().into_iter().filter(|&it| it != field) {
            let number = self.number();
            let result = match self.rng.choice(&members) {
                Some(Named { name, shape: Shape::Method }) if *name != method => {
                    format!("{number} * 1000 + self:{name}()")
                }
                _ => format!("{number} * 1000 + (rawget(self, 1) or tonumber(self.{field}) or 0)"),
            };
            self.add(format!("function {name}:{method}() return {result} end"));
            set(&mut members, method, Shape::Method);
        }
        let number = self.number();
        let body = if self.rng.bool() {
            format!("return setmetatable({{ {field} = {number} }}, {name})")
        } else {
            format!("local self = setmetatable({{}}, {name}) self.{field} = {number} return self")
        };
        self.add(format!("function {name}.new() {body} end"));
        let mut of_object = members.clone();
        set(&mut of_object, field, Shape::Number);
        set(&mut members, "new", Shape::Function(Box::new(Shape::Table(of_object))));
        let class = Named { name, shape: Shape::Table(members) };
        self.locals.push(class.clone());
        class
    }

    fn reassignment(&mut self) {
        let Some(Named { name, shape }) = self.table_variable() else { return };
        let mut place = Value { text: name.to_owned(), shape };
        if let Shape::Table(members) = &place.shape
            && let Some(member) = self.rng.choice(members)
            && self.rng.bool()
        {
            place = Value { text: format!("{name}.{}", member.name), shape: member.shape.clone() };
        }
        let twin = self.value_of(&place.shape);
        let condition = self.rng.bool();
        self.add(format!("if {condition} then {} = {twin} end", place.text));
    }

    fn new_member(&mut self, name: &'static str) {
        let Some(Named { name: table, shape: Shape::Table(mut members) }) = self.table_variable()
        else {
            return;
        };
        let number = self.number();
        self.add(format!("{table}.{name} = {number}"));
        set(&mut members, name, Shape::Number);
        if self.locals.iter().any(|it| it.name == table) {
            self.locals.push(Named { name: table, shape: Shape::Table(members) });
        }
    }

    /// Tells of a member by a way other than its value. Without a cast, asking for a missing one
    /// is a fault, whose fix is meant to change the answer.
    fn member_probe(&mut self, name: &'static str) {
        self.questioned.push(name);
        let Some(Named { name: table, .. }) = self.table_variable() else { return };
        let statement = match self.rng.u8(..4) {
            0 => format!("print(({table} :: any).{name} == nil)"),
            1 => format!("print(rawget({table}, \"{name}\") == nil)"),
            2 => format!("for key in {table} do if key == \"{name}\" then print(1) end end"),
            _ => format!("do local other = {{}} other = {table} print(other.{name} == nil) end"),
        };
        self.add(statement);
    }

    fn block(&mut self) {
        let outer = self.locals.len();
        self.add("do".to_owned());
        self.statement();
        let number = self.number_expression();
        self.add(format!("print({number}) end"));
        self.locals.truncate(outer);
    }

    fn failing_require(&mut self, name: &str) {
        let failing = ["error(1)", "return { n = 1 + {} }", "local t = {}\nreturn { n = t.a.b }"];
        self.files.insert("failing.luau".to_owned(), pick(self.rng, &failing).to_owned());
        let path = relative_path(self.path, pick(self.rng, &["failing", "missing"]));
        self.add(format!("print((pcall(function() local {name} = require(\"{path}\") end)))"));
    }

    fn value(&mut self, depth: u8) -> Value {
        match self.rng.u8(..10) {
            0..=2 if depth > 0 => self.table(depth - 1),
            3 if depth > 0 => {
                let Value { text, shape } = self.value(depth - 1);
                let text = format!("function() return {text} end");
                Value { text, shape: Shape::Function(Box::new(shape)) }
            }
            4..=7 => self.known_value(),
            _ => Value { text: self.number(), shape: Shape::Number },
        }
    }

    /// A variable or a module, or something inside one.
    fn known_value(&mut self) -> Value {
        if one_in(self.rng, 8)
            && let Some(Value { text, shape }) = self.path_of_a_module()
        {
            return Value { text: format!("require({text})"), shape };
        }
        let visible = self.visible();
        let Some(Named { name, shape }) = self.rng.choice(visible) else {
            return Value { text: self.number(), shape: Shape::Number };
        };
        let mut value = Value { text: name.to_owned(), shape };
        for _ in 0..self.rng.u8(..3) {
            value = self.step(value);
        }
        value
    }

    fn table(&mut self, depth: u8) -> Value {
        let mut fields = Vec::new();
        let mut members = Vec::new();
        for name in self.names() {
            let namesake = self.visible().into_iter().find(|it| it.name == name);
            let Value { text, shape } = match namesake {
                Some(Named { shape, .. }) => Value { text: name.to_owned(), shape },
                None => self.value(depth),
            };
            let key = if one_in(self.rng, 8) { format!("[\"{name}\"]") } else { name.to_owned() };
            fields.push(format!("{key} = {text}"));
            members.push(Named { name, shape });
        }
        Value { text: format!("{{ {} }}", fields.join(", ")), shape: Shape::Table(members) }
    }

    fn value_of(&mut self, shape: &Shape) -> String {
        match shape {
            Shape::Number => self.number(),
            Shape::Function(result) => format!("function() return {} end", self.value_of(result)),
            Shape::Method => format!("function(self) return {} end", self.number()),
            Shape::Table(members) => {
                let field = |it: &Named| format!("{} = {}", it.name, self.value_of(&it.shape));
                let fields: Vec<String> = members.iter().map(field).collect();
                format!("{{ {} }}", fields.join(", "))
            }
        }
    }

    fn number_expression(&mut self) -> String {
        if one_in(self.rng, 6) {
            let uses = ["select(2, 1, 2)", "(next({ 5 }))", "(\"ab\"):len()", "string.len(\"a\")"];
            return pick(self.rng, &uses).to_owned();
        }
        let value = self.known_value();
        self.read(&value.text, &value.shape)
    }

    /// An expression that goes from a value to one of its numbers.
    fn read(&mut self, text: &str, shape: &Shape) -> String {
        let mut value = Value { text: text.to_owned(), shape: shape.clone() };
        while !matches!(value.shape, Shape::Number) {
            value = self.step(value);
        }
        value.text
    }

    /// Goes one call or one member further.
    fn step(&mut self, Value { text, shape }: Value) -> Value {
        let members = match shape {
            Shape::Number | Shape::Method => return Value { text, shape },
            Shape::Function(result) => return Value { text: format!("{text}()"), shape: *result },
            Shape::Table(members) => members,
        };
        let table = self.detour(text);
        let Named { name, shape } = pick(self.rng, &members);
        if let Shape::Method = shape {
            return Value { text: format!("{table}:{name}()"), shape: Shape::Number };
        }
        let text = match self.rng.u8(..40) {
            0 | 1 => format!("{table}[\"{name}\"]"),
            2 => format!("(function(t) return t.{name} end)({table})"),
            3 => format!("(function(key) return {table}[key] end)(\"{name}\")"),
            4 => {
                let other = pick(self.rng, NAMES);
                self.questioned.push(other);
                let text = format!("(if ({table} :: any).{other} then 1 else 0)");
                return Value { text, shape: Shape::Number };
            }
            _ => format!("{table}.{name}"),
        };
        Value { text, shape }
    }

    /// Sometimes the same table, or a copy, by a way that is hard to follow.
    fn detour(&mut self, table: String) -> String {
        match self.rng.u8(..80) {
            0 => format!("({{ {table} }})[1]"),
            1 => format!("({table} :: any)"),
            2 => format!("({table} or nil)"),
            3 => format!("(if true then {table} else nil)"),
            4 => format!("table.clone({table})"),
            5 => format!("setmetatable({{}}, {{ __index = {table} }})"),
            6 => format!("(function(...) return ... end)({table})"),
            7 => format!("(function(c) for k, v in {table} do c[k] = v end return c end)({{}})"),
            8 => format!("assert({table})"),
            _ => table,
        }
    }

    fn table_variable(&mut self) -> Option<Named> {
        let mut tables = self.visible();
        tables.retain(|it| matches!(it.shape, Shape::Table(_)));
        self.rng.choice(tables)
    }

    fn visible(&self) -> Vec<Named> {
        let mut visible = Vec::new();
        for variable in self.globals.iter().chain(&self.locals) {
            set(&mut visible, variable.name, variable.shape.clone());
        }
        visible
    }

    fn names(&mut self) -> Vec<&'static str> {
        let count = self.rng.usize(1..=3);
        self.rng.choose_multiple(NAMES.iter().copied(), count)
    }

    fn number(&mut self) -> String {
        self.last_number += 1;
        self.last_number.to_string()
    }

    fn add(&mut self, statement: String) {
        self.statements.push(statement);
    }
}

fn set(members: &mut Vec<Named>, name: &'static str, shape: Shape) {
    members.retain(|it| it.name != name);
    members.push(Named { name, shape });
}
