//! Expands the host's own macros, if they are defined in the same file, have one rule, and take a
//! plain list of arguments.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::visit::Visit;

use super::facts::is_parsable;
use super::reader::Reader;

/// Macros may call themselves.
const MOST_EXPANSIONS: usize = 200;
const LONGEST_ARGUMENTS: usize = 10_000;

pub(super) struct Rule {
    parameters: Vec<String>,
    body: TokenStream,
}

impl Rule {
    pub(super) fn of(definition: &syn::Macro) -> Option<Rule> {
        let groups: Vec<Group> = definition
            .tokens
            .clone()
            .into_iter()
            .filter_map(|token| match token {
                TokenTree::Group(group) => Some(group),
                _ => None,
            })
            .collect();
        let [pattern, body] = &groups[..] else { return None };
        let parameters = list(pattern.stream()).into_iter().map(|parameter| match &parameter[..] {
            [
                TokenTree::Punct(_),
                TokenTree::Ident(name),
                TokenTree::Punct(_),
                TokenTree::Ident(_),
            ] => Some(name.to_string()),
            _ => None,
        });
        let registers = ["register_", "set_native_fn", "FuncRegistration"]
            .iter()
            .any(|word| body.to_string().contains(word));
        Some(Rule { parameters: parameters.collect::<Option<_>>()?, body: body.stream() })
            .filter(|_| registers)
    }

    fn substituted(&self, tokens: TokenStream, arguments: &[Vec<TokenTree>]) -> TokenStream {
        let mut result = Vec::new();
        let mut after_dollar = false;
        for token in tokens {
            let position = after_dollar
                .then(|| self.parameters.iter().position(|name| token.to_string() == *name))
                .flatten();
            after_dollar = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '$');
            match (position, token) {
                (Some(position), _) => result.extend(arguments[position].iter().cloned()),
                (None, TokenTree::Group(group)) => {
                    let mut filled =
                        Group::new(group.delimiter(), self.substituted(group.stream(), arguments));
                    filled.set_span(group.span());
                    result.push(filled.into());
                }
                (None, token) => result.extend((!after_dollar).then_some(token)),
            }
        }
        result.into_iter().collect()
    }
}

impl Reader {
    pub(super) fn expand(&mut self, name: &str, invocation: &syn::Macro) {
        let Some(rule) = self.macros.get(name).filter(|_| self.expansions < MOST_EXPANSIONS) else {
            return;
        };
        let arguments = list(invocation.tokens.clone());
        if arguments.len() != rule.parameters.len()
            || invocation.tokens.to_string().len() > LONGEST_ARGUMENTS
        {
            return;
        }
        self.expansions += 1;
        let block: TokenStream = TokenTree::from(Group::new(
            Delimiter::Brace,
            rule.substituted(rule.body.clone(), &arguments),
        ))
        .into();
        if let Some(block) =
            is_parsable(block.clone()).then(|| syn::parse2::<syn::Block>(block).ok()).flatten()
        {
            self.visit_block(&block);
        }
    }
}

fn list(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let items =
        tokens.split(|token| matches!(token, TokenTree::Punct(mark) if mark.as_char() == ','));
    items.filter(|item| !item.is_empty()).map(<[_]>::to_vec).collect()
}
