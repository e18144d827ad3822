//! `#if`, `#elsif`, `#else`, `#end if`, `#define` and `#undefine`.

use std::iter::Peekable;

use rustc_hash::FxHashSet;

use super::lexer::Lexer;
use crate::lexer::is_word_byte;

#[derive(Default)]
pub(super) struct Directives {
    defined: FxHashSet<String>,
}

/// How far text is left out.
#[derive(Clone, Copy, PartialEq)]
enum Until {
    /// Or the `#end if`, if none holds.
    BranchThatHolds,
    EndIf,
}

impl Directives {
    /// Takes the directive at this `#`, if there is one, with all the text that it leaves out.
    pub(super) fn take(&mut self, lexer: &mut Lexer<'_>) -> bool {
        let start = lexer.position;
        match directive(lexer) {
            "if" if !self.condition(lexer) => self.leave_out(lexer, Until::BranchThatHolds),
            "elsif" | "elseif" | "else" => self.leave_out(lexer, Until::EndIf),
            "define" => {
                self.defined.insert(word(lexer).to_owned());
            }
            "undefine" => {
                self.defined.remove(word(lexer));
            }
            "if" | "end" | "endif" => {}
            _ => lexer.position = start,
        }
        lexer.position > start
    }

    fn leave_out(&self, lexer: &mut Lexer<'_>, until: Until) {
        let mut depth = 0;
        while lexer.eat_through("#") {
            lexer.position -= 1;
            let wants_branch = until == Until::BranchThatHolds && depth == 0;
            match directive(lexer) {
                "if" => depth += 1,
                "end" | "endif" if depth > 0 => depth -= 1,
                "end" | "endif" => return,
                "else" if wants_branch => return,
                "elsif" | "elseif" if wants_branch && self.condition(lexer) => return,
                _ => {}
            }
        }
        lexer.error("expected `#end if`");
    }

    fn condition(&self, lexer: &mut Lexer<'_>) -> bool {
        // It bounds the recursion.
        const MAX_WORDS: usize = 200;
        let mut words = Vec::new();
        while words.len() < MAX_WORDS {
            match word(lexer) {
                "" | "then" => break,
                word => words.push(word),
            }
        }
        self.alternatives(&mut words.into_iter().peekable())
    }

    /// Operands joined by `and` and `or`, of which `and` binds tighter.
    fn alternatives<'t>(&self, words: &mut Peekable<impl Iterator<Item = &'t str>>) -> bool {
        let mut earlier_holds = false;
        let mut current_holds = self.operand(words);
        while let Some(operator) = words.next_if(|word| matches!(*word, "and" | "&" | "or" | "|")) {
            if matches!(operator, "or" | "|") {
                earlier_holds |= current_holds;
                current_holds = self.operand(words);
            } else {
                current_holds &= self.operand(words);
            }
        }
        earlier_holds || current_holds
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
    let length = lexer.eat_while(is_word_byte);
    &rest[..length]
}
