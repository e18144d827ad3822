//! Small helpers for text that people read.

/// In bytes. A constant's header holds its value, which can be a whole table.
const LONGEST_HEADER: usize = 200;

/// A declaration's header as it is shown.
pub fn one_line(header: &str) -> String {
    let kept = &header[..header.floor_char_boundary(LONGEST_HEADER)];
    let mut words: Vec<&str> = kept.split_whitespace().collect();
    if kept.len() < header.len() {
        words.push("…");
    }
    words.join(" ")
}

/// As in "1 argument" and "2 arguments".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}
