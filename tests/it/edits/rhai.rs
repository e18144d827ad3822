//! Generates Rhai programs. Every declaration has a number of its own, and the programs print the
//! numbers that their names lead to.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::program::{Draft, MODULE_PATHS, Program, lay_out, one_in, pick, relative_path};

pub(super) const NAMES: &[&str] =
    &["alpha", "beta", "gamma", "item", "total", "util", "len", "abs", "max", "contains"];

/// These are imported, and never used.
const SPARE_MODULES: &[(&str, &str)] = &[
    ("quiet", "fn alpha() { 1 }"),
    ("still", "export const item = 2;"),
    ("calm", "import \"quiet\" as inner;"),
    ("loud", "print(3);"),
    ("typed", "fn int.abs() { 4 }"),
];

struct Generator<'a> {
    rng: &'a mut Rng,
    /// Those that are finished, and so can be imported.
    modules: Vec<Module>,
    current: Module,
    last_number: u32,
    /// What the entry script declares for its modules to use.
    lent: Scope,
    /// The names that the program asks the existence of.
    questioned: Vec<&'static str>,
}

#[derive(Clone, Default)]
struct Module {
    path: &'static str,
    functions: Vec<Function>,
    private_functions: Vec<Function>,
    /// Of integers, without parameters.
    methods: Vec<&'static str>,
    exports: Vec<&'static str>,
    aliases: Vec<Alias>,
    /// It has the function `apply`.
    takes_callbacks: bool,
    bare_calls: Vec<Function>,
    statements: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
struct Function {
    name: &'static str,
    arity: usize,
}

#[derive(Clone, Copy)]
struct Alias {
    name: &'static str,
    module: usize,
}

#[derive(Clone, Default)]
struct Scope {
    variables: Vec<&'static str>,
    constants: Vec<&'static str>,
    functions: Vec<Function>,
    aliases: Vec<Alias>,
    is_function: bool,
}

pub(super) fn generate(rng: &mut Rng) -> Option<Draft> {
    let count = rng.usize(1..=4);
    let paths = rng.choose_multiple(MODULE_PATHS.iter().copied(), count);
    let mut generator = Generator {
        rng,
        modules: Vec::new(),
        current: Module::default(),
        last_number: 100,
        lent: Scope::default(),
        questioned: Vec::new(),
    };
    for path in paths {
        generator.module(path);
        if generator.modules.len() == 1 {
            generator.choose_what_is_lent();
        }
    }
    let faults = generator.entry_script();
    if generator.may_confuse_the_engine() {
        return None;
    }
    Some(Draft { program: generator.program(), faults })
}

impl Generator<'_> {
    fn choose_what_is_lent(&mut self) {
        if one_in(self.rng, 2) {
            let function = self.any_function();
            self.lent.functions.push(function);
        }
        if one_in(self.rng, 3) {
            self.lent.aliases.push(Alias { name: pick(self.rng, NAMES), module: 0 });
        }
        if one_in(self.rng, 3) {
            self.lent.variables.push(pick(self.rng, NAMES));
        }
    }

    fn module(&mut self, path: &'static str) {
        self.current.path = path;
        let is_quiet = one_in(self.rng, 2);
        let mut scope = match self.rng.u8(..8) {
            0 => self.declare_what_is_lent(),
            1..=4 => self.lent.clone(),
            _ => Scope::default(),
        };
        self.imports(&mut scope, 0);
        for _ in 0..self.rng.usize(2..=4) {
            self.declaration(&mut scope, if is_quiet { 0 } else { 1 });
        }
        match self.rng.u8(..6) {
            0 | 1 if !is_quiet => self.print(&scope),
            2 if !is_quiet => self.loose_use(&mut scope),
            3 | 4 => {
                self.add("fn apply(callback) { callback.call(1) }".to_owned());
                self.current.takes_callbacks = true;
            }
            _ => {}
        }
        if one_in(self.rng, 5) {
            self.imports(&mut scope, 0);
        }
        if one_in(self.rng, 4)
            && let Some(last) = self.current.statements.last_mut()
        {
            *last = last.trim_end_matches(';').to_owned();
        }
        self.modules.push(std::mem::take(&mut self.current));
    }

    fn declare_what_is_lent(&mut self) -> Scope {
        let mut scope = Scope::default();
        let lent = self.lent.clone();
        for name in lent.variables {
            let number = self.number();
            self.add(format!("let {name} = {number};"));
            scope.variables.push(name);
        }
        for function in lent.functions {
            self.function(function, &mut scope);
        }
        for alias in lent.aliases {
            self.top_level_import(alias, &mut scope);
        }
        scope
    }

    /// Returns statements with a fault.
    fn entry_script(&mut self) -> Vec<String> {
        self.current.path = "main";
        let mut scope = self.declare_what_is_lent();
        self.imports(&mut scope, 2);
        for _ in 0..self.rng.usize(4..=8) {
            match self.rng.u8(..8) {
                0..=2 => self.declaration(&mut scope, 1),
                3 => self.import_in_try(&scope),
                4 => self.loose_use(&mut scope),
                _ => self.print(&scope),
            }
        }
        // So that little is left unrun.
        for function in scope.functions.clone() {
            let call = self.bare_call(function, &scope, 0);
            self.add(format!("print({call});"));
        }
        for alias in scope.aliases.clone() {
            if !one_in(self.rng, 3) {
                let members = self.members(alias).join(", ");
                self.add(format!("print([{members}]);"));
            }
        }
        let faults = self.faults(&scope);
        self.modules.push(std::mem::take(&mut self.current));
        faults
    }

    fn faults(&mut self, scope: &Scope) -> Vec<String> {
        let mut faults = Vec::new();
        for module in &self.modules {
            let stem = module.path.rsplit('/').next().unwrap();
            for &function in &module.functions {
                faults.push(format!("print({});", plain_call(function)));
                faults.push(format!("print({stem}::{});", plain_call(function)));
            }
            faults.push(format!("import \"{}x\" as mistyped;", module.path));
        }
        for &Alias { name, module } in &scope.aliases {
            faults.push(format!("print({name}::{}(1));", pick(self.rng, NAMES)));
            faults.push(format!("print({name}::{});", pick(self.rng, NAMES)));
            for &function in &self.modules[module].private_functions {
                faults.push(format!("print({name}::{});", plain_call(function)));
            }
        }
        faults.push(format!("print({}(1, 2, 3));", pick(self.rng, NAMES)));
        // A fix that declares such a name rightly changes the answer.
        faults.retain(|fault| !self.questioned.iter().any(|name| fault.contains(name)));
        faults
    }

    fn imports(&mut self, scope: &mut Scope, fewest: usize) {
        for _ in 0..self.rng.usize(..=fewest) {
            let (path, _) = pick(self.rng, SPARE_MODULES);
            let alias = pick(self.rng, &[path, path, "alpha", "item"]);
            self.add(format!("import \"{path}\" as {alias};"));
        }
        for _ in 0..self.rng.usize(fewest..=fewest + 2) {
            let Some(alias) = self.any_alias() else { return };
            let is_taken = scope.aliases.iter().any(|it| it.name == alias.name);
            if !is_taken || one_in(self.rng, 6) {
                self.top_level_import(alias, scope);
            }
        }
    }

    fn top_level_import(&mut self, alias: Alias, scope: &mut Scope) {
        let import = self.import(alias);
        self.add(import);
        self.current.aliases.push(alias);
        scope.aliases.push(alias);
    }

    fn import(&mut self, alias: Alias) -> String {
        let target = self.modules[alias.module].path;
        let relative = relative_path(self.current.path, target);
        let path = match self.rng.u8(..8) {
            0 => relative,
            1 => format!("{relative}.rhai"),
            2 | 3 => target.to_owned(),
            _ => relative.trim_start_matches("./").to_owned(),
        };
        format!("import \"{path}\" as {};", alias.name)
    }

    fn import_in_try(&mut self, scope: &Scope) {
        let Some(alias) = self.any_alias() else { return };
        let import = match self.rng.u8(..3) {
            0 => format!("import \"failing\" as {};", alias.name),
            1 => format!("import \"missing\" as {};", alias.name),
            _ => self.import(alias),
        };
        let value = self.expression(scope, 1);
        let number = self.number();
        self.add(format!("try {{ {import} print({value}); }} catch {{ print({number}); }}"));
    }

    /// Uses a name where no scope that the text shows has it.
    fn loose_use(&mut self, scope: &mut Scope) {
        let name = pick(self.rng, NAMES);
        let number = self.number();
        let helper = format!("helper{number}");
        match self.rng.u8(..6) {
            0 => {
                self.add(format!("fn {helper}() {{ {name} }}"));
                self.add(format!("{{ let {name} = {number}; print({helper}!()); }}"));
            }
            1 => {
                let Some(variable) = self.rng.choice(&scope.variables) else { return };
                self.add(format!("fn {helper}({name}) {{ [{name}, {variable}] }}"));
                self.add(format!("print({helper}!({number}));"));
            }
            2 => {
                self.add(format!("eval(\"let {name} = {number}\");"));
                scope.variables.push(name);
            }
            3 => {
                let Some(variable) = self.rng.choice(&scope.variables) else { return };
                if !scope.constants.contains(variable) {
                    self.add(format!("{variable} = {number};"));
                }
            }
            _ => {
                let Some(alias) = self.any_alias() else { return };
                let members = self.members(alias).join(", ");
                let import = self.import(alias);
                self.add(format!("fn {helper}() {{ [{members}] }}"));
                self.add(format!("fn outer{number}() {{ {import} {helper}() }}"));
                self.add(format!("print(outer{number}());"));
            }
        }
    }

    /// `depth` is that of a variable's value.
    fn declaration(&mut self, scope: &mut Scope, depth: u8) {
        let name = pick(self.rng, NAMES);
        match self.rng.u8(..10) {
            0..=4 => {
                let function = self.any_function();
                self.function(function, scope);
            }
            5 if !self.current.methods.contains(&name) => {
                let number = self.number();
                self.add(format!("fn int.{name}() {{ [{number}, this] }}"));
                self.current.methods.push(name);
            }
            _ => self.variable(name, scope, depth),
        }
    }

    fn variable(&mut self, name: &'static str, scope: &mut Scope, depth: u8) {
        let mut value = self.number();
        if depth > 0 {
            value = format!("[{value}, {}]", self.expression(scope, depth));
        }
        let keyword = pick(self.rng, &["let", "const"]);
        let mut exported = name;
        let stays_private = self.current.path == "main" && !one_in(self.rng, 4);
        let form = if stays_private { u8::MAX } else { self.rng.u8(..6) };
        match form {
            0 | 1 => self.add(format!("export {keyword} {name} = {value};")),
            2 => self.add(format!("{keyword} {name} = {value}; export {name};")),
            3 => {
                exported = pick(self.rng, NAMES);
                self.add(format!("{keyword} {name} = {value}; export {name} as {exported};"));
            }
            _ => {
                exported = "";
                self.add(format!("{keyword} {name} = {value};"));
            }
        }
        if !exported.is_empty() {
            self.current.exports.push(exported);
        }
        scope.variables.push(name);
        if keyword == "const" {
            scope.constants.push(name);
        }
    }

    fn function(&mut self, function: Function, outer: &mut Scope) {
        if outer.functions.contains(&function) {
            return;
        }
        let parameters = self.rng.choose_multiple(NAMES.iter().copied(), function.arity);
        let mut scope = Scope { variables: parameters.clone(), is_function: true, ..outer.clone() };
        let mut body = String::new();
        if one_in(self.rng, 5)
            && let Some(alias) = self.any_alias()
        {
            body = self.import(alias) + " ";
            scope.aliases.retain(|it| it.name != alias.name);
            scope.aliases.push(alias);
        }
        body += &format!("[{}, {}]", self.number(), self.expression(&scope, 1));
        let is_private = one_in(self.rng, 6);
        let keyword = if is_private { "private fn" } else { "fn" };
        self.add(format!("{keyword} {}({}) {{ {body} }}", function.name, parameters.join(", ")));
        outer.functions.push(function);
        if is_private {
            self.current.private_functions.push(function);
        } else {
            self.current.functions.push(function);
        }
    }

    fn print(&mut self, scope: &Scope) {
        let value = self.expression(scope, 2);
        self.add(format!("print({value});"));
    }

    fn expression(&mut self, scope: &Scope, depth: u8) -> String {
        for _ in 0..4 {
            let expression = match self.rng.u8(..16) {
                0..=2 => self.variable_use(scope),
                3..=6 => self.function_use(scope, depth),
                7..=9 => self.member_use(scope),
                10 => self.method_use(scope),
                11 => Some(self.built_in_use()),
                12 => Some(self.question()),
                _ if depth > 0 => Some(self.compound(scope, depth - 1)),
                _ => None,
            };
            if let Some(expression) = expression {
                return expression;
            }
        }
        self.number()
    }

    fn variable_use(&mut self, scope: &Scope) -> Option<String> {
        if scope.is_function && one_in(self.rng, 2) {
            return Some(format!("global::{}", self.rng.choice(&scope.constants)?));
        }
        let name = self.rng.choice(&scope.variables)?;
        Some(match self.rng.u8(..12) {
            0 => format!("eval(\"{name}\")"),
            1 => format!("`<${{{name}}}>`"),
            _ => name.to_string(),
        })
    }

    fn function_use(&mut self, scope: &Scope, depth: u8) -> Option<String> {
        let function = *self.rng.choice(&scope.functions)?;
        let Function { name, arity } = function;
        let call = self.bare_call(function, scope, depth);
        let arguments = &call[name.len()..];
        Some(match self.rng.u8(..16) {
            0 => format!("{name}!{arguments}"),
            1 => format!("\"text\".{call}"),
            2 | 3 => format!("Fn(\"{name}\").call{arguments}"),
            4 if !scope.variables.contains(&name) => format!("{name}.call{arguments}"),
            5 => format!("eval(\"{}\")", plain_call(function)),
            6..=8 if arity == 1 => format!("[1].map(\"{name}\")"),
            9 if arity == 1 => format!("[1].map(Fn(\"{name}\"))"),
            6..=8 if arity == 2 => format!("[1, 2].reduce(\"{name}\")"),
            10 => format!("{{ let text = \"{name}\"; Fn(text).call{arguments} }}"),
            11..=13 if arity == 1 => self.handed_over(scope, &format!("Fn(\"{name}\")")),
            _ => call,
        })
    }

    /// Has a module call a function of one parameter, if one in sight does that.
    fn handed_over(&self, scope: &Scope, callback: &str) -> String {
        match scope.aliases.iter().find(|it| self.modules[it.module].takes_callbacks) {
            Some(alias) => format!("{}::apply({callback})", alias.name),
            None => format!("({callback}).call(1)"),
        }
    }

    fn bare_call(&mut self, function: Function, scope: &Scope, depth: u8) -> String {
        self.current.bare_calls.push(function);
        let mut arguments = Vec::new();
        for _ in 0..function.arity {
            arguments.push(if depth > 1 { self.expression(scope, 0) } else { self.number() });
        }
        format!("{}({})", function.name, arguments.join(", "))
    }

    fn member_use(&mut self, scope: &Scope) -> Option<String> {
        let alias = *self.rng.choice(&scope.aliases)?;
        let members = self.members(alias);
        self.rng.choice(members)
    }

    /// A use of each member, also of those of sub-modules.
    fn members(&self, alias: Alias) -> Vec<String> {
        let module = &self.modules[alias.module];
        let mut members: Vec<String> = module.functions.iter().copied().map(plain_call).collect();
        members.extend(module.exports.iter().map(|name| name.to_string()));
        for &inner in &module.aliases {
            members.extend(self.members(inner).into_iter().take(1));
        }
        members.iter().map(|member| format!("{}::{member}", alias.name)).collect()
    }

    fn method_use(&mut self, scope: &Scope) -> Option<String> {
        let mut methods = self.current.methods.clone();
        for alias in &scope.aliases {
            methods.extend(&self.modules[alias.module].methods);
        }
        Some(format!("7.{}()", self.rng.choice(methods)?))
    }

    fn built_in_use(&mut self) -> String {
        let uses = [
            ("len([1, 2])", "len", 1),
            ("[1, 2].len()", "len", 0),
            ("abs(-3)", "abs", 1),
            ("(-3).abs()", "abs", 0),
            ("max(1, 2)", "max", 2),
            ("(1 in [1, 2])", "contains", 2),
            ("[1, 2].contains(1)", "contains", 1),
        ];
        let (text, name, arity) = pick(self.rng, &uses);
        self.current.bare_calls.push(Function { name, arity });
        text.to_owned()
    }

    /// About a name that may or may not exist.
    fn question(&mut self) -> String {
        let Function { name, arity } = self.any_function();
        self.questioned.push(name);
        if self.rng.bool() {
            return format!("is_def_var(\"{name}\")");
        }
        format!("is_def_fn(\"{name}\", {arity})")
    }

    fn compound(&mut self, outer: &Scope, depth: u8) -> String {
        let name = pick(self.rng, NAMES);
        let number = self.number();
        let mut scope = outer.clone();
        let kind = self.rng.u8(..10);
        if kind < 4 {
            scope.variables.push(name);
        }
        let mut import = String::new();
        if kind == 4
            && let Some(alias) = self.any_alias()
        {
            import = self.import(alias);
            scope.aliases.push(alias);
        }
        let inner = self.expression(&scope, depth);
        match kind {
            0 => format!("{{ let {name} = {number}; {inner} }}"),
            1 => self.handed_over(outer, &format!("|{name}| {inner}")),
            2 => {
                format!("{{ let all = []; for {name} in [{number}] {{ all.push({inner}); }} all }}")
            }
            3 => format!("[{number}].map(|{name}| {inner})"),
            4 => format!("{{ {import} {inner} }}"),
            5 => format!("{{ let map = #{{ {name}: || [{number}, {inner}] }}; map.{name}() }}"),
            6 => format!("{{ let map = #{{ {name}: {inner} }}; [map.{name}, map[\"{name}\"]] }}"),
            7 => format!("{{ let map = #{{ {name}: {inner} }}; [\"{name}\" in map, map.{name}] }}"),
            8 => format!("{{ let map = #{{ {name}: {inner}, get: || this.{name} }}; map.get() }}"),
            _ => format!("{{ let map = #{{ {name}: {inner} }}; [map][0].{name} }}"),
        }
    }

    /// The engine remembers a call by name and arity across scripts, which is a fault of its own.
    fn may_confuse_the_engine(&self) -> bool {
        let declares = |module: &Module, function: &Function| {
            module.functions.contains(function) || module.private_functions.contains(function)
        };
        for home in &self.modules {
            for function in home.bare_calls.iter().filter(|it| declares(home, it)) {
                let means_another = |other: &Module| {
                    other.path != home.path
                        && other.bare_calls.contains(function)
                        && (declares(other, function) || home.path != "main")
                };
                if self.modules.iter().any(means_another) {
                    return true;
                }
            }
        }
        false
    }

    fn program(&mut self) -> Program {
        let mut files = BTreeMap::new();
        for module in &self.modules {
            let text = lay_out(self.rng, &module.statements, "//");
            files.insert(format!("{}.rhai", module.path), text);
        }
        for (path, text) in SPARE_MODULES.iter().rev() {
            if files.values().any(|it| it.contains(&format!("\"{path}\""))) {
                files.insert(format!("{path}.rhai"), text.to_string());
            }
        }
        if files.values().any(|text| text.contains("\"failing\"")) {
            let failing = ["export const A = [1][5];", "throw 1;", "let a = 1 / 0;", "let a = b;"];
            files.insert("failing.rhai".to_owned(), pick(self.rng, &failing).to_owned());
        }
        Program { entry: "main.rhai".to_owned(), files }
    }

    fn any_function(&mut self) -> Function {
        Function { name: pick(self.rng, NAMES), arity: self.rng.usize(..3) }
    }

    fn any_alias(&mut self) -> Option<Alias> {
        let module = self.rng.choice(0..self.modules.len())?;
        Some(Alias { name: pick(self.rng, NAMES), module })
    }

    fn number(&mut self) -> String {
        self.last_number += 1;
        self.last_number.to_string()
    }

    fn add(&mut self, statement: String) {
        self.current.statements.push(statement);
    }
}

fn plain_call(function: Function) -> String {
    format!("{}({})", function.name, vec!["1"; function.arity].join(", "))
}
