//! What Rhai's macros register: `#[export_module]`, `#[derive(CustomType)]` and `def_package!`.

use modlens_syntax::rhai::{self, Syntax};
use proc_macro2::{Delimiter, TokenTree};
use syn::punctuated::Punctuated;
use syn::visit::Visit;
use syn::{Attribute, Expr, Item, Meta, Token, Visibility};

use super::super::api::{self, About, Function, INDEXER, Parameter};
use super::facts::{Entry, Source};
use super::reader::{GLOBAL, Reader, Variable, attribute};

impl Reader {
    pub(super) fn plugin_module(&mut self, item: &syn::ItemMod) -> usize {
        let module = self.new_module(Some(item.ident.to_string()));
        self.facts.modules[module].about =
            Some(self.about(item.ident.to_string(), item.ident.span(), &item.attrs));
        let options = self.options(&item.attrs, "export_module");
        let is_offered =
            |visibility: &Visibility, attributes: &[Attribute], name: &syn::Ident| match value_of(
                &options,
                "export_prefix",
            ) {
                _ if attribute(attributes, "rhai_fn")
                    .or(attribute(attributes, "rhai_mod"))
                    .is_some() =>
                {
                    true
                }
                Some(prefix) => name.to_string().starts_with(prefix),
                None => has(&options, "export_all") || !matches!(visibility, Visibility::Inherited),
            };
        for item in item.content.iter().flat_map(|(_, items)| items) {
            match item {
                Item::Fn(item) if is_offered(&item.vis, &item.attrs, &item.sig.ident) => {
                    self.plugin_function(module, item)
                }
                Item::Const(item) if !matches!(item.vis, Visibility::Inherited) => {
                    let about = self.about(item.ident.to_string(), item.ident.span(), &item.attrs);
                    self.add(
                        module,
                        Entry::Variable(api::Variable {
                            about,
                            is_constant: true,
                            written_type: Some(self.written(&item.ty)),
                        }),
                    );
                }
                Item::Type(item) => {
                    self.facts.type_names.push((self.written(&item.ty), item.ident.to_string()))
                }
                Item::Mod(item) if is_offered(&item.vis, &item.attrs, &item.ident) => {
                    let options = self.options(&item.attrs, "rhai_mod");
                    if !has(&options, "skip") {
                        let name = value_of(&options, "name")
                            .map_or(item.ident.to_string(), str::to_owned);
                        let entry = Entry::SubModule(
                            self.about(name, item.ident.span(), &item.attrs),
                            Source::Local(self.plugin_module(item)),
                        );
                        self.add(module, entry);
                    }
                }
                _ => {}
            }
        }
        module
    }

    fn plugin_function(&mut self, module: usize, item: &syn::ItemFn) {
        let function = self.signature(&item.sig, &item.attrs);
        let options = self.options(&item.attrs, "rhai_fn");
        let names = options.iter().filter_map(|(key, value)| match (key.as_str(), value) {
            ("name", Some(name)) => Some(name.clone()),
            ("get" | "set", Some(name)) => Some(format!("{key}${name}")),
            ("index_get", _) => Some(INDEXER.to_owned()),
            ("index_set", _) => Some("index$set$".to_owned()),
            _ => None,
        });
        let mut names: Vec<String> = names.collect();
        names.extend(names.is_empty().then(|| function.about.name.clone()));
        for name in names.into_iter().filter(|_| !has(&options, "skip")) {
            let about = About { name, ..function.about.clone() };
            self.add(
                module,
                Entry::Function(
                    Function { about, is_global: has(&options, "global"), ..function.clone() },
                    Vec::new(),
                ),
            );
        }
    }

    pub(super) fn derived_type(&mut self, item: &syn::ItemStruct) {
        if !self.options(&item.attrs, "derive").iter().any(|(name, _)| name == "CustomType") {
            return;
        }
        let owner = item.ident.to_string();
        self.facts.type_names.extend(
            value_of(&self.options(&item.attrs, "rhai_type"), "name")
                .map(|name| (owner.clone(), name.to_owned())),
        );
        for (index, field) in item.fields.iter().enumerate() {
            let options = self.options(&field.attrs, "rhai_type");
            let own_name =
                field.ident.as_ref().map_or(format!("field{index}"), ToString::to_string);
            let name = value_of(&options, "name").unwrap_or(&own_name);
            let at = field.ident.as_ref().unwrap_or(&item.ident).span();
            let getter = Function {
                about: self.about(format!("get${name}"), at, &field.attrs),
                parameters: vec![Parameter::new("self", Some(owner.clone()))],
                result: Some(self.written(&field.ty)),
                ..Function::default()
            };
            if !has(&options, "skip") {
                self.add(GLOBAL, Entry::Function(getter, Vec::new()));
            }
        }
    }

    pub(super) fn macro_call(&mut self, invocation: &syn::Macro) {
        let name =
            invocation.path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default();
        self.expand(&name, invocation);
        if name == "def_package" {
            return self.packages(invocation);
        }
        let arguments = (name == "combine_with_exported_module")
            .then(|| invocation.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated));
        if let Some(Ok(arguments)) = arguments
            && let Some(module) = arguments.first()
            && let Some(Expr::Path(plugin)) = arguments.last()
        {
            let module = self.module(module);
            self.add(module, Entry::Merged(Source::Path(self.segments(&plugin.path))));
        }
    }

    /// Hosts write some of their functions in Rhai, in a string that starts with `fn`.
    pub(super) fn embedded_script(&mut self, literal: &syn::LitStr) {
        let text = literal.value();
        let Some(parse) = text
            .trim_start()
            .starts_with("fn ")
            .then(|| rhai::parse(&text))
            .filter(|it| it.errors.is_empty())
        else {
            return;
        };
        for node in parse.root().nodes() {
            if let Syntax::Function(rhai::Function {
                name: Some(name),
                parameters: Some(parameters),
                ..
            }) = Syntax::of(node)
            {
                let about = self.about(name.text.to_owned(), literal.span(), &[]);
                let parameters = parameters.names().map(|it| Parameter::new(it.text, None));
                self.add(
                    GLOBAL,
                    Entry::Function(
                        Function { about, parameters: parameters.collect(), ..Function::default() },
                        Vec::new(),
                    ),
                );
            }
        }
    }

    /// Each is `Name(variable) : Bases { statements }`.
    fn packages(&mut self, invocation: &syn::Macro) {
        let mut name = String::new();
        let mut package = None;
        for token in invocation.tokens.clone() {
            match &token {
                TokenTree::Ident(word) => name = word.to_string(),
                TokenTree::Group(group)
                    if group.delimiter() == Delimiter::Parenthesis && name != "pub" =>
                {
                    package = Some(self.new_module(Some(name.clone())));
                    self.variables.extend(
                        package
                            .map(|module| (group.stream().to_string(), Variable::Module(module))),
                    );
                }
                TokenTree::Group(group)
                    if group.delimiter() == Delimiter::Brace && package.is_some() =>
                {
                    if let Ok(block) = syn::parse2::<syn::Block>(token.clone().into()) {
                        self.visit_block(&block);
                    }
                }
                _ => {}
            }
        }
    }

    /// The `key` and `key = "value"` items of every attribute of this name.
    fn options(&self, attributes: &[Attribute], name: &str) -> Vec<(String, Option<String>)> {
        let lists = attributes.iter().filter_map(|it| attribute(std::slice::from_ref(it), name));
        let items = lists
            .filter_map(|list| {
                list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).ok()
            })
            .flatten();
        let option = |item: Meta| {
            let value = item.require_name_value().ok().and_then(|pair| self.string(&pair.value));
            Some((item.path().segments.last()?.ident.to_string(), value))
        };
        items.filter_map(option).collect()
    }
}

fn has(options: &[(String, Option<String>)], key: &str) -> bool {
    options.iter().any(|(known, _)| known == key)
}

fn value_of<'a>(options: &'a [(String, Option<String>)], key: &str) -> Option<&'a str> {
    options.iter().find(|(known, _)| known == key)?.1.as_deref()
}
