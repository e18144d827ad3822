//! What can be said of a computed string: how it starts and how it ends.

use modlens_syntax::Node;
use modlens_syntax::rhai::{self, Kind, Syntax};
use modlens_syntax::tables::{Role, TableKind};

pub(crate) enum TextPattern {
    Exact(String),
    /// Anything may stand between the two.
    Around {
        start: String,
        end: String,
    },
}

impl TextPattern {
    const ANYTHING: TextPattern = TextPattern::Around { start: String::new(), end: String::new() };

    pub(crate) fn of_rhai(expression: rhai::Node<'_>) -> TextPattern {
        let expression = expression.without_parens();
        if let Some(text) = expression.as_string() {
            return TextPattern::Exact(text);
        }
        match Syntax::of(expression) {
            Syntax::Binary { left, operator, right } if operator.kind == Kind::Plus => {
                TextPattern::of_rhai(left).followed_by(TextPattern::of_rhai(right))
            }
            Syntax::Template(_) => TextPattern::of_template(&expression.text(), "${"),
            _ => TextPattern::ANYTHING,
        }
    }

    /// Luau joins strings with `..`, Behl with `+`.
    pub(crate) fn of_luau_or_behl(expression: Node<'_, impl TableKind>) -> TextPattern {
        if let Some(text) = expression.string() {
            return TextPattern::Exact(text);
        }
        let is_joined = expression.role() == Role::Binary
            && expression.tokens().any(|token| matches!(token.text, ".." | "+"));
        if is_joined || expression.role() == Role::Paren {
            let mut whole = TextPattern::Exact(String::new());
            for part in expression.nodes() {
                whole = whole.followed_by(TextPattern::of_luau_or_behl(part));
            }
            return whole;
        }
        if expression.tokens().any(|token| token.text.starts_with('`')) {
            return TextPattern::of_template(&expression.text(), "{");
        }
        TextPattern::ANYTHING
    }

    pub(crate) fn matches(&self, text: &str) -> bool {
        match self {
            TextPattern::Exact(exact) => text == exact,
            TextPattern::Around { start, end } => {
                text.strip_prefix(start).is_some_and(|rest| rest.ends_with(end))
            }
        }
    }

    /// Whether the expression is surely a string.
    pub(crate) fn has_text(&self) -> bool {
        match self {
            TextPattern::Exact(_) => true,
            TextPattern::Around { start, end } => !start.is_empty() || !end.is_empty(),
        }
    }

    fn of_template(template: &str, opening: &str) -> TextPattern {
        let inside = template.trim_matches('`');
        let start = inside.split(opening).next().unwrap_or_default();
        let end = inside.rsplit('}').next().unwrap_or_default();
        // Rhai drops a line break after the opening backtick.
        TextPattern::Around { start: start.trim_start().to_owned(), end: end.to_owned() }
    }

    fn followed_by(self, next: TextPattern) -> TextPattern {
        use TextPattern::{Around, Exact};
        match (self, next) {
            (Exact(first), Exact(second)) => Exact(first + second.as_str()),
            (Exact(first), Around { start, end }) => Around { start: first + start.as_str(), end },
            (Around { start, end }, Exact(second)) => Around { start, end: end + second.as_str() },
            (Around { start, .. }, Around { end, .. }) => Around { start, end },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_known_ends_of_a_string_count() {
        let may_be = |expression: &str, name: &str| {
            let parse = modlens_syntax::rhai::parse(expression);
            TextPattern::of_rhai(parse.root().nodes().next().unwrap()).matches(name)
        };
        assert!(may_be(r#""on_" + event"#, "on_tick"));
        assert!(!may_be(r#""on_" + event"#, "tick"));
        assert!(may_be("`on_${a}_${b}_end`", "on_a_b_end"));
        assert!(!may_be("`on_${a}_end`", "on_end"));
        assert!(!may_be(r#"("a" + "b") + "c""#, "ab"));
        assert!(may_be("names[0]", "any"));
    }
}
