//! `#if`, `#elsif`, `#else`, `#end if`, `#define` and `#undefine`.

use std::iter::Peekable;

use rustc_hash::FxHashSet;

use super::lexer::Lexer;
use crate::lexer::is_word_byte;

#[derive(Default)]
pub(super) struct Directives {
    defined: FxHashSet<String>,
}

impl Directives {
    /// Takes the directive at this `#`, if there is one, with all the text that it leaves out.
    pub(super) fn take(&mut self, lexer: &mut Lexer<'_>) -> bool {
        let start = lexer.position;
        match directive(lexer) {
            "if" if !self.condition(lexer) => self.leave_out(lexer, true),
            "elsif" | "elseif" | "else" => self.leave_out(lexer, false),
            "define" => _ = self.defined.insert(word(lexer).to_owned()),
            "undefine" => _ = self.defined.remove(word(lexer)),
            "if" | "end" | "endif" => {}
            _ => lexer.position = start,
        }
        lexer.position > start
    }

    /// Up to the `#end if`, or else to a branch that holds if one is still wanted.
    fn leave_out(&self, lexer: &mut Lexer<'_>, wants_branch: bool) {
        let mut depth = 0;
        while lexer.eat_through("#") {
            lexer.position -= 1;
            match directive(lexer) {
                "if" => depth += 1,
                "end" | "endif" if depth > 0 => depth -= 1,
                "end" | "endif" => return,
                "else" if wants_branch && depth == 0 => return,
                "elsif" | "elseif" if wants_branch && depth == 0 && self.condition(lexer) => return,
                _ => {}
            }
        }
        lexer.error("expected `#end if`");
    }

    fn condition(&self, lexer: &mut Lexer<'_>) -> bool {
        // It bounds the recursion.
        const LONGEST: usize = 200;
        let words = std::iter::from_fn(|| {
            Some(word(lexer)).filter(|word| !word.is_empty() && *word != "then")
        });
        self.alternatives(&mut words.take(LONGEST).collect::<Vec<_>>().into_iter().peekable())
    }

    fn alternatives<'t>(&self, words: &mut Peekable<impl Iterator<Item = &'t str>>) -> bool {
        let (mut any, mut all) = (false, self.operand(words));
        while let Some(operator) = words.next_if(|word| matches!(*word, "and" | "&" | "or" | "|")) {
            if matches!(operator, "or" | "|") {
                (any, all) = (any || all, true);
            }
            all &= self.operand(words);
        }
        any || all
    }

    fn operand<'t>(&self, words: &mut Peekable<impl Iterator<Item = &'t str>>) -> bool {
        match words.next() {
            Some("not" | "~") => !self.operand(words),
            Some("(") => {
                let holds = self.alternatives(words);
                words.next();
                holds
            }
            name => name.is_some_and(|name| self.defined.contains(name)),
        }
    }
}

/// From the `#`. It takes the `if` of `#end if` too.
fn directive<'t>(lexer: &mut Lexer<'t>) -> &'t str {
    lexer.position += 1;
    let name = if lexer.peek(0).is_ascii_alphabetic() { word(lexer) } else { "" };
    if name == "end" {
        word(lexer);
    }
    name
}

/// The next word or mark on this line.
fn word<'t>(lexer: &mut Lexer<'t>) -> &'t str {
    lexer.eat_while(|byte| byte == b' ' || byte == b'\t');
    let rest = lexer.rest();
    if b"()~&|".contains(&lexer.peek(0)) {
        lexer.position += 1;
        return &rest[..1];
    }
    &rest[..lexer.eat_while(is_word_byte)]
}
