//! Markdown for a client that shows it as it is.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

/// Takes out what only keeps text from being read as markup. Real markup stays, as it reads well.
pub(super) fn of_markdown(markdown: &str) -> String {
    let mut text = String::new();
    let mut copied = 0;
    let mut last_text_end = 0;
    let mut is_in_code = false;
    for (event, range) in Parser::new(markdown).into_offset_iter() {
        let dropped = match event {
            Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock) => {
                is_in_code = !is_in_code;
                continue;
            }
            Event::Text(_) if !is_in_code => {
                // The backslash of an escape is part of no event.
                let gap = markdown.get(last_text_end..range.start).unwrap_or_default();
                last_text_end = range.end;
                if !gap.ends_with('\\') {
                    continue;
                }
                range.start - 1..range.start
            }
            Event::HardBreak => {
                let marks = markdown[range.clone()].trim_end_matches(['\r', '\n']);
                range.start..range.start + marks.len()
            }
            _ => continue,
        };
        text.push_str(markdown.get(copied..dropped.start).unwrap_or_default());
        copied = copied.max(dropped.end);
    }
    text.push_str(&markdown[copied..]);
    text.replace('\u{a0}', " ")
}

#[cfg(test)]
mod tests {
    use super::of_markdown;

    #[test]
    fn escapes_go_but_code_keeps_its_backslashes() {
        assert_eq!(of_markdown("\\# a\\\\\\*  \n\u{a0}\\<b\\> \\d"), "# a\\*\n <b> \\d");
        for kept in ["*a* `\\*`", "```\n\\*  \n\\\\\n```", "    \\*"] {
            assert_eq!(of_markdown(kept), kept);
        }
    }
}
