//! The walk over a Rust file, and the reading of names, types and signatures.

use modlens_base::files::File;
use modlens_semantics::model::Target;
use modlens_syntax::{TextRange, TextSize};
use proc_macro2::Span;
use quote::ToTokens;
use rustc_hash::FxHashMap;
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, FnArg, Lit, Pat, ReturnType};

use super::super::api::{About, Function, Parameter};
use super::facts::{Entry, Facts, Module, Source};
use super::macro_rules::Rule;

pub(super) const GLOBAL: usize = 0;

pub(super) struct Reader {
    file: File,
    pub(super) macros: FxHashMap<String, Rule>,
    pub(super) expansions: usize,
    pub(super) facts: Facts,
    /// The type of the `impl` block around this point.
    pub(super) owner: Option<String>,
    constants: FxHashMap<String, String>,
    /// Those of the function around this point, each with its initial value.
    pub(super) variables: FxHashMap<String, Variable>,
}

#[derive(Clone)]
pub(super) enum Variable {
    Module(usize),
    Resolver,
    /// It becomes a module once it is used as one.
    Other(Box<Expr>),
}

impl Reader {
    pub(super) fn new(file: File) -> Reader {
        let facts = Facts { modules: vec![Module::default()], ..Facts::default() };
        Reader {
            file,
            macros: FxHashMap::default(),
            expansions: 0,
            facts,
            owner: None,
            constants: FxHashMap::default(),
            variables: FxHashMap::default(),
        }
    }

    /// Constants and macros may be used above their definitions.
    pub(super) fn look_ahead(&mut self, tree: &syn::File) {
        for item in &tree.items {
            match item {
                syn::Item::Const(it) => self
                    .constants
                    .extend(self.string(&it.expr).map(|value| (it.ident.to_string(), value))),
                syn::Item::Macro(it) if it.ident.is_some() => self.visit_item_macro(it),
                _ => {}
            }
        }
    }

    pub(super) fn new_module(&mut self, rust_name: Option<String>) -> usize {
        self.facts.modules.push(Module { rust_name, ..Module::default() });
        self.facts.modules.len() - 1
    }

    pub(super) fn add(&mut self, module: usize, entry: Entry) {
        self.facts.modules[module].entries.push(entry);
    }

    /// With spaces only between words and after commas.
    pub(super) fn written(&self, syntax: &impl ToTokens) -> String {
        let mut text = String::new();
        let is_word = |it: char| it.is_alphanumeric() || it == '_';
        for piece in syntax.to_token_stream().to_string().split_whitespace() {
            let is_apart =
                text.ends_with(',') || text.ends_with(is_word) && piece.starts_with(is_word);
            text.extend([
                if is_apart { " " } else { "" },
                self.owner.as_deref().filter(|_| piece == "Self").unwrap_or(piece),
            ]);
        }
        text
    }

    pub(super) fn about(&self, name: String, at: Span, attributes: &[Attribute]) -> About {
        let range = TextRange::new(
            TextSize::new(at.byte_range().start as u32),
            TextSize::new(at.byte_range().end as u32),
        );
        let docs = attributes.iter().filter(|it| it.path().is_ident("doc"));
        let lines = docs
            .filter_map(|attribute| self.string(&attribute.meta.require_name_value().ok()?.value));
        let lines: Vec<String> =
            lines.map(|line| line.strip_prefix(' ').unwrap_or(&line).to_owned()).collect();
        About {
            doc: lines.join("\n").trim().to_owned(),
            origin: Some(Target { file: self.file, name: range, whole: range }),
            ..About::named(name)
        }
    }

    /// A literal or a constant of this file, perhaps converted.
    pub(super) fn string(&self, expression: &Expr) -> Option<String> {
        match expression {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(literal), .. }) => Some(literal.value()),
            Expr::Path(path) => {
                self.constants.get(&path.path.segments.last()?.ident.to_string()).cloned()
            }
            Expr::Reference(reference) => self.string(&reference.expr),
            Expr::MethodCall(call)
                if ["into", "to_string", "to_owned"].iter().any(|name| call.method == name) =>
            {
                self.string(&call.receiver)
            }
            _ => None,
        }
    }

    pub(super) fn signature(
        &self,
        signature: &syn::Signature,
        attributes: &[Attribute],
    ) -> Function {
        let parameters = signature.inputs.iter().map(|input| match input {
            FnArg::Receiver(_) => Parameter::new("self", self.owner.clone()),
            FnArg::Typed(typed) => {
                Parameter::new(pattern_name(&typed.pat), Some(self.written(&typed.ty)))
            }
        });
        Function {
            about: self.about(
                signature.ident.to_string().trim_start_matches("r#").to_owned(),
                signature.ident.span(),
                attributes,
            ),
            result: Some(self.result(&signature.output).unwrap_or_else(|| "()".to_owned())),
            ..with_parameters(parameters)
        }
    }

    pub(super) fn closure(&self, closure: &syn::ExprClosure) -> Function {
        let parameters = closure.inputs.iter().map(|input| match input {
            Pat::Type(typed) => {
                Parameter::new(pattern_name(&typed.pat), Some(self.written(&typed.ty)))
            }
            other => Parameter::new(pattern_name(other), None),
        });
        Function { result: self.result(&closure.output), ..with_parameters(parameters) }
    }

    fn result(&self, output: &ReturnType) -> Option<String> {
        match output {
            ReturnType::Default => None,
            ReturnType::Type(_, result) => Some(self.written(result)),
        }
    }

    /// A function stands for the module that it returns, or fills through a parameter.
    fn function(
        &mut self,
        attributes: &[Attribute],
        signature: &syn::Signature,
        body: &syn::Block,
    ) {
        if is_for_tests(attributes) {
            return;
        }
        self.facts.functions.push((self.owner.clone(), self.signature(signature, attributes)));
        let outer = std::mem::take(&mut self.variables);
        let name = signature.ident.to_string();
        for input in &signature.inputs {
            if let FnArg::Typed(typed) = input
                && self.written(&typed.ty).ends_with("Module")
            {
                let module = self.new_module(Some(name.clone()));
                self.variables.insert(pattern_name(&typed.pat), Variable::Module(module));
            }
        }
        self.visit_block(body);
        if self.result(&signature.output).is_some_and(|result| result.contains("Module")) {
            let source = tail(body).map_or(Source::Unknown, |value| self.source(value));
            let module = self.new_module(Some(name));
            self.add(module, Entry::Merged(source));
        }
        self.variables = outer;
    }
}

impl<'ast> Visit<'ast> for Reader {
    fn visit_item_fn(&mut self, item: &'ast syn::ItemFn) {
        let owner = self.owner.take();
        self.function(&item.attrs, &item.sig, &item.block);
        self.owner = owner;
    }

    fn visit_impl_item_fn(&mut self, item: &'ast syn::ImplItemFn) {
        self.function(&item.attrs, &item.sig, &item.block);
    }

    fn visit_item_impl(&mut self, item: &'ast syn::ItemImpl) {
        let outer = self.owner.take();
        self.owner = self
            .written(&item.self_ty)
            .split('<')
            .next()
            .and_then(|path| path.rsplit("::").next())
            .map(str::to_owned);
        visit::visit_item_impl(self, item);
        self.owner = outer;
    }

    fn visit_item_mod(&mut self, item: &'ast syn::ItemMod) {
        if attribute(&item.attrs, "export_module").is_some() {
            self.plugin_module(item);
        } else if !is_for_tests(&item.attrs) {
            visit::visit_item_mod(self, item);
        }
    }

    fn visit_item_struct(&mut self, item: &'ast syn::ItemStruct) {
        self.derived_type(item);
    }

    fn visit_local(&mut self, local: &'ast syn::Local) {
        visit::visit_local(self, local);
        if let Some(init) = &local.init {
            self.bind(pattern_name(&local.pat), &init.expr);
        }
    }

    fn visit_expr_method_call(&mut self, call: &'ast syn::ExprMethodCall) {
        visit::visit_expr_method_call(self, call);
        self.method_call(call);
    }

    fn visit_expr_call(&mut self, call: &'ast syn::ExprCall) {
        visit::visit_expr_call(self, call);
        self.lending_call(call);
    }

    fn visit_field_value(&mut self, field: &'ast syn::FieldValue) {
        visit::visit_field_value(self, field);
        self.stored_module(field);
    }

    fn visit_item_macro(&mut self, item: &'ast syn::ItemMacro) {
        match &item.ident {
            Some(name) => {
                self.macros.extend(Rule::of(&item.mac).map(|rule| (name.to_string(), rule)))
            }
            None => self.macro_call(&item.mac),
        }
    }

    fn visit_lit_str(&mut self, literal: &'ast syn::LitStr) {
        self.embedded_script(literal);
    }

    fn visit_macro(&mut self, invocation: &'ast syn::Macro) {
        self.macro_call(invocation);
    }
}

pub(super) fn attribute<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    attributes
        .iter()
        .find(|attribute| attribute.path().segments.last().is_some_and(|last| last.ident == name))
}

pub(super) fn tail(block: &syn::Block) -> Option<&Expr> {
    match block.stmts.last()? {
        syn::Stmt::Expr(value, None) => Some(value),
        syn::Stmt::Expr(Expr::Return(exit), _) => exit.expr.as_deref(),
        _ => None,
    }
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    let is_cfg_test = |it: &Attribute| {
        it.path().is_ident("cfg")
            && it.meta.require_list().is_ok_and(|list| list.tokens.to_string() == "test")
    };
    attribute(attributes, "test").is_some() || attributes.iter().any(is_cfg_test)
}

/// The engine itself passes the context of the call.
fn with_parameters(parameters: impl Iterator<Item = Parameter>) -> Function {
    let passed = parameters.filter(|parameter| {
        !parameter.written_type.as_ref().is_some_and(|it| it.contains("NativeCallContext"))
    });
    Function { parameters: passed.collect(), ..Function::default() }
}

fn pattern_name(pattern: &Pat) -> String {
    match pattern {
        Pat::Ident(name) => name.ident.to_string(),
        Pat::Type(typed) => pattern_name(&typed.pat),
        _ => "_".to_owned(),
    }
}
