//! The operations that can fail in none of the languages.

use modlens_syntax::{Class, Node, SyntaxKind};

/// No sum or product of numbers that have this many digits in all overflows 64 bits.
const MOST_DIGITS: usize = 18;

/// Whether an expression only adds, subtracts and multiplies small numbers, as `60 * 60` does.
pub(crate) fn cannot_fail(expression: Node<'_, impl SyntaxKind>) -> bool {
    let mut number_count = 0;
    let mut digit_count = 0;
    let mut previous = "";
    for token in expression.all_tokens().filter(|token| !token.kind.is_trivia()) {
        let is_unit = previous == "(" && token.text == ")";
        if token.kind.class() == Class::Number {
            number_count += 1;
            digit_count += token.text.len();
        } else if is_unit || !matches!(token.text, "+" | "-" | "*" | "(" | ")") {
            return false;
        }
        if number_count > 1 && digit_count > MOST_DIGITS {
            return false;
        }
        previous = token.text;
    }
    true
}
