//! Small pieces of English for messages.

/// As in "1 argument" and "2 arguments".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
