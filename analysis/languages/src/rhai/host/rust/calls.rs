//! What calls on engines, modules and scopes register. Types are not known, so a method goes by its
//! name and arguments.

use modlens_syntax::rhai::CustomSyntax;
use syn::spanned::Spanned;
use syn::visit::Visit;
use syn::{Expr, ExprMethodCall, Lit};

use super::super::api::{self, About, Function, INDEXER};
use super::facts::{Entry, Source};
use super::reader::{GLOBAL, Reader, Variable, tail};
use crate::rhai::COMMENTS;

/// Methods that give the module that they are called on, in some wrapping.
const WRAPPERS: &[&str] = &[
    "into",
    "clone",
    "unwrap",
    "expect",
    "as_shared_module",
    "to_owned",
    "build_index",
    "context",
];

impl Reader {
    pub(super) fn method_call(&mut self, call: &ExprMethodCall) {
        let method = call.method.to_string();
        let arguments: Vec<_> = call.args.iter().collect();
        let kind = method
            .trim_start_matches("register_")
            .trim_start_matches("with_")
            .trim_end_matches("_result");
        let is_engines = kind.len() < method.len();
        match (kind, &arguments[..]) {
            ("fn" | "result_fn", &[name, callee]) if is_engines => {
                self.register(GLOBAL, "", name, callee)
            }
            ("raw_fn", &[name, types, _]) => self.register(GLOBAL, "", name, types),
            ("get", &[name, callee]) | ("get_set", &[name, callee, _]) if is_engines => {
                self.register(GLOBAL, "get$", name, callee)
            }
            ("set", &[name, callee]) if is_engines => self.register(GLOBAL, "set$", name, callee),
            ("indexer_get" | "indexer_get_set", &[callee, ..]) => {
                self.register_as(GLOBAL, About::named(INDEXER), callee, false)
            }
            ("set_native_fn" | "set_getter_fn" | "set_setter_fn", &[name, callee]) => {
                let module = self.module(&call.receiver);
                self.register(
                    module,
                    ["get$", "set$"]
                        .into_iter()
                        .find(|it| kind[4..7] == it[..3])
                        .unwrap_or_default(),
                    name,
                    callee,
                );
            }
            ("set_into_module" | "into_engine", &[target, callee]) => {
                let module = if kind == "into_engine" { GLOBAL } else { self.module(target) };
                self.registration(module, &call.receiver, callee);
            }
            ("type_with_name" | "set_custom_type" | "name", &[name])
                if is_engines || kind != "name" =>
            {
                let rust_type = call
                    .turbofish
                    .as_ref()
                    .and_then(|it| it.args.first())
                    .map(|it| self.written(it))
                    .or(self.owner.clone());
                self.facts.type_names.extend(rust_type.zip(self.string(name)));
            }
            ("set_var", &[name, value]) => {
                let module = self.module(&call.receiver);
                self.value(module, name, Some(value), true);
            }
            ("push" | "push_dynamic" | "set_value" | "set_or_push", &[name, value]) => {
                self.value(GLOBAL, name, Some(value), false)
            }
            ("push_constant" | "push_constant_dynamic", &[name, value]) => {
                self.value(GLOBAL, name, Some(value), true)
            }
            ("on_var", &[resolver]) => ResolvedNames(self).visit_expr(resolver),
            _ if method.starts_with("register_custom_") => self.custom_syntax(kind, &arguments),
            _ => self.module_call(call, kind, &arguments),
        }
    }

    fn module_call(&mut self, call: &ExprMethodCall, kind: &str, arguments: &[&Expr]) {
        let is_on =
            |wanted: fn(&Variable) -> bool| self.variable(&call.receiver).is_some_and(wanted);
        let (parent, name, module) = match (kind, arguments) {
            ("global_module", &[module]) => (GLOBAL, None, module),
            ("static_module", &[name, module]) => (GLOBAL, Some(name), module),
            ("into_engine", [_]) => (GLOBAL, None, &*call.receiver),
            ("into_engine_as", &[_, name]) => (GLOBAL, Some(name), &*call.receiver),
            ("set_sub_module", &[name, module]) => {
                (self.module(&call.receiver), Some(name), module)
            }
            ("combine" | "combine_flatten" | "merge" | "fill_with", &[module])
                if is_on(|it| matches!(it, Variable::Module(_))) =>
            {
                (self.module(&call.receiver), None, module)
            }
            ("insert", &[name, module]) if is_on(|it| matches!(it, Variable::Resolver)) => {
                (GLOBAL, Some(name), module)
            }
            _ => return,
        };
        let source = self.source(module);
        let entry = match name.map(|name| self.named(name, "")) {
            None => Entry::Merged(source),
            Some(None) => Entry::Unreadable,
            Some(Some(about)) if kind == "insert" => Entry::Importable(about, source),
            Some(Some(about)) => Entry::SubModule(about, source),
        };
        self.add(parent, entry);
    }

    fn named(&self, name: &Expr, prefix: &str) -> Option<About> {
        Some(self.about(format!("{prefix}{}", self.string(name)?), name.span(), &[]))
    }

    fn register(&mut self, module: usize, prefix: &str, name: &Expr, callee: &Expr) {
        match self.named(name, prefix) {
            Some(about) => self.register_as(module, about, callee, false),
            None => self.add(module, Entry::Unreadable),
        }
    }

    /// Until a named function is found, it takes any arguments.
    fn register_as(&mut self, module: usize, about: About, callee: &Expr, is_global: bool) {
        let callee = match self.variable(callee) {
            Some(Variable::Other(value)) => value,
            _ => callee,
        };
        let unknown = Function { variadic: true, ..Function::default() };
        let (function, path) = match innermost(callee) {
            Expr::Closure(closure) => (self.closure(closure), Vec::new()),
            Expr::Path(path) => {
                let owner = path
                    .qself
                    .as_ref()
                    .and_then(|it| Some(self.written(&it.ty).rsplit("::").next()?.to_owned()));
                (unknown, owner.into_iter().chain(self.segments(&path.path)).collect())
            }
            _ => (unknown, Vec::new()),
        };
        self.add(module, Entry::Function(Function { about, is_global, ..function }, path));
    }

    /// `FuncRegistration::new("name")`, and the options chained to it.
    fn registration(&mut self, module: usize, mut chain: &Expr, callee: &Expr) {
        let mut is_global = false;
        let mut comments = Vec::new();
        while let Expr::MethodCall(option) = chain {
            is_global |= option.method == "in_global_namespace"
                || option.args.iter().any(|it| self.written(it).ends_with("::Global"));
            if let Some(Expr::Array(lines)) =
                option.args.first().map(innermost).filter(|_| option.method == "with_comments")
            {
                comments.extend(lines.elems.iter().filter_map(|line| self.string(line)));
            }
            chain = &option.receiver;
        }
        let Expr::Call(start) = chain else { return self.add(module, Entry::Unreadable) };
        let prefix = [("getter", "get$"), ("setter", "set$")]
            .into_iter()
            .find(|(word, _)| self.written(&start.func).ends_with(word));
        let Some(about) =
            start.args.first().and_then(|name| self.named(name, prefix.map_or("", |it| it.1)))
        else {
            return;
        };
        let doc = COMMENTS.without_marks(comments.iter().map(String::as_str));
        self.register_as(module, About { doc, ..about }, callee, is_global);
    }

    fn value(&mut self, module: usize, name: &Expr, value: Option<&Expr>, is_constant: bool) {
        match self.named(name, "") {
            Some(about) => self.add(
                module,
                Entry::Variable(api::Variable {
                    about,
                    is_constant,
                    written_type: value.and_then(|it| self.type_of(it)),
                }),
            ),
            None => self.add(module, Entry::Unreadable),
        }
    }

    /// Where the expression shows it.
    fn type_of(&self, value: &Expr) -> Option<String> {
        Some(match innermost(value) {
            Expr::Lit(literal) => match literal.lit {
                Lit::Str(_) => "string",
                Lit::Int(_) => "int",
                Lit::Float(_) => "float",
                Lit::Bool(_) => "bool",
                _ => return None,
            }
            .to_owned(),
            Expr::MethodCall(call) if call.method == "to_string" => "string".to_owned(),
            Expr::Struct(literal) => self.segments(&literal.path).pop()?,
            Expr::Call(call) => {
                let written = self.written(&call.func);
                written.strip_suffix("::new").or(written.strip_suffix("::default"))?.to_owned()
            }
            _ => return None,
        })
    }

    fn custom_syntax(&mut self, kind: &str, arguments: &[&Expr]) {
        let Some(&first) = arguments.first() else { return };
        let words: Vec<Option<String>> = match innermost(first) {
            Expr::Array(words) => words.elems.iter().map(|word| self.string(word)).collect(),
            other => vec![self.string(other), None],
        };
        let Some(Some(keyword)) = words.first().cloned() else { return };
        if kind == "custom_operator" {
            let precedence = arguments.get(1).and_then(|it| self.written(it).parse().ok());
            return self.facts.dialect.operators.push((keyword, precedence.unwrap_or(u8::MAX)));
        }
        let is_known = |word: &String| {
            !word.starts_with('$')
                || word.len() == 1
                || CustomSyntax::MARKERS.contains(&word.as_str())
        };
        let parts = words.into_iter().skip(1).map(|word| word.filter(is_known)).collect();
        self.facts.dialect.syntaxes.push(CustomSyntax { keyword, parts });
    }

    pub(super) fn bind(&mut self, name: String, value: &Expr) {
        let variable = match innermost(value) {
            Expr::Call(call) if self.written(&call.func).contains("StaticModuleResolver") => {
                Variable::Resolver
            }
            Expr::Path(_) if let Some(known) = self.variable(value) => known.clone(),
            Expr::Closure(_) | Expr::Path(_) => Variable::Other(Box::new(innermost(value).clone())),
            _ => match self.source(value) {
                Source::Local(module) => Variable::Module(module),
                Source::Path(_) => Variable::Other(Box::new(innermost(value).clone())),
                Source::Unknown => return drop(self.variables.remove(&name)),
            },
        };
        self.variables.insert(name, variable);
    }

    /// `fill(&mut module)`
    pub(super) fn lending_call(&mut self, call: &syn::ExprCall) {
        let Expr::Path(callee) = &*call.func else { return };
        for argument in &call.args {
            if let Some(&Variable::Module(module)) = self.variable(argument)
                && let Expr::Reference(syn::ExprReference { mutability: Some(_), .. }) = argument
            {
                self.add(module, Entry::Merged(Source::Path(self.segments(&callee.path))));
            }
        }
    }

    /// A field stands for the module that a constructor puts into it.
    pub(super) fn stored_module(&mut self, field: &syn::FieldValue) {
        if let syn::Member::Named(name) = &field.member
            && (name.to_string().contains("module")
                || matches!(self.variable(&field.expr), Some(Variable::Module(_))))
        {
            let source = self.source(&field.expr);
            let module = self.new_module(Some(name.to_string()));
            self.add(module, Entry::Merged(source));
        }
    }

    /// The module that an expression gives.
    pub(super) fn source(&mut self, expression: &Expr) -> Source {
        let expression = match self.variable(expression) {
            Some(Variable::Module(module)) => return Source::Local(*module),
            Some(Variable::Other(value)) => &*value.clone(),
            _ => innermost(expression),
        };
        match expression {
            Expr::Macro(call) if self.written(&call.mac.path).ends_with("exported_module") => {
                let module = self.new_module(None);
                self.add(
                    module,
                    Entry::Merged(
                        call.mac
                            .parse_body()
                            .map_or(Source::Unknown, |path| Source::Path(self.segments(&path))),
                    ),
                );
                Source::Local(module)
            }
            Expr::Call(syn::ExprCall { func, .. }) => {
                let Expr::Path(callee) = &**func else { return Source::Unknown };
                let mut path = self.segments(&callee.path);
                path.pop_if(|last| last == "new" || last == "default");
                if path.last().is_some_and(|last| last == "Module") {
                    Source::Local(self.new_module(None))
                } else {
                    Source::Path(path)
                }
            }
            Expr::MethodCall(call) => Source::Path(vec![call.method.to_string()]),
            Expr::Field(syn::ExprField { member: syn::Member::Named(name), .. }) => {
                Source::Path(vec![name.to_string()])
            }
            _ => Source::Unknown,
        }
    }

    /// The module that is being filled through an expression, such as the start of a chain of
    /// calls.
    pub(super) fn module(&mut self, mut expression: &Expr) -> usize {
        while let Expr::MethodCall(call) = innermost(expression) {
            expression = &call.receiver;
        }
        let source = self.source(expression);
        if let Source::Local(module) = source {
            return module;
        }
        let module = self.new_module(None);
        self.add(module, Entry::Merged(source));
        self.variables.insert(self.written(innermost(expression)), Variable::Module(module));
        module
    }

    fn variable(&self, expression: &Expr) -> Option<&Variable> {
        let Expr::Path(path) = innermost(expression) else { return None };
        self.variables.get(&path.path.get_ident()?.to_string())
    }

    pub(super) fn segments(&self, path: &syn::Path) -> Vec<String> {
        let name = |segment: &syn::PathSegment| match &self.owner {
            Some(owner) if segment.ident == "Self" => owner.clone(),
            _ => segment.ident.to_string().trim_start_matches("r#").to_owned(),
        };
        path.segments.iter().map(name).collect()
    }
}

/// Without what only wraps, borrows or converts it.
fn innermost(expression: &Expr) -> &Expr {
    let is_wrapper = |callee: &Expr| {
        let Expr::Path(callee) = callee else { return false };
        callee.path.segments.iter().any(|it| {
            ["Ok", "Some", "Shared", "Arc", "Rc", "Box", "from"].iter().any(|name| it.ident == name)
        })
    };
    match expression {
        Expr::Reference(syn::ExprReference { expr, .. })
        | Expr::Paren(syn::ExprParen { expr, .. })
        | Expr::Try(syn::ExprTry { expr, .. })
        | Expr::Cast(syn::ExprCast { expr, .. }) => innermost(expr),
        Expr::Block(block) => tail(&block.block).map_or(expression, innermost),
        Expr::MethodCall(call) if WRAPPERS.iter().any(|name| call.method == name) => {
            innermost(&call.receiver)
        }
        Expr::Call(call) if call.args.len() == 1 && is_wrapper(&call.func) => {
            innermost(&call.args[0])
        }
        _ => expression,
    }
}

/// The names that a variable resolver matches or compares with.
struct ResolvedNames<'r>(&'r mut Reader);

impl<'ast> Visit<'ast> for ResolvedNames<'_> {
    fn visit_pat(&mut self, pattern: &'ast syn::Pat) {
        match pattern {
            syn::Pat::Lit(literal) => {
                self.0.value(GLOBAL, &Expr::Lit(literal.clone()), None, false)
            }
            _ => syn::visit::visit_pat(self, pattern),
        }
    }

    fn visit_expr_binary(&mut self, comparison: &'ast syn::ExprBinary) {
        match comparison.op {
            syn::BinOp::Eq(_) => self.0.value(GLOBAL, &comparison.right, None, false),
            _ => syn::visit::visit_expr_binary(self, comparison),
        }
    }
}
