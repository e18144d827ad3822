//! Comments as Markdown, which an editor shows among other parts.

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

const NO_BREAK_SPACE: &str = "\u{a0}";
const TAB_WIDTH: usize = 4;

/// Markdown that shows just this text, line for line.
pub fn literal(text: &str) -> String {
    let mut markdown = String::new();
    let mut lines = text.lines().flat_map(|line| line.split('\r')).map(str::trim_end).peekable();
    while let Some(line) = lines.next() {
        push_literal_line(&mut markdown, line);
        match lines.peek() {
            None => {}
            Some(next) if line.is_empty() || next.is_empty() => markdown.push('\n'),
            // Two spaces keep the line break.
            Some(_) => markdown.push_str("  \n"),
        }
    }
    markdown
}

/// The same Markdown, but it ends where its text does: no block is left open to take in what
/// follows.
pub fn contained(markdown: &str) -> String {
    let followed = format!("{markdown}\n\nnext");
    for (event, range) in Parser::new(&followed).into_offset_iter() {
        if range.start >= markdown.len() || range.end < followed.len() {
            continue;
        }
        let (before, block) = markdown.split_at(range.start);
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
                return format!("{markdown}\n{}", opening_fence(block));
            }
            Event::Start(Tag::HtmlBlock) => return format!("{before}{}", literal(block)),
            _ => {}
        }
    }
    markdown.to_owned()
}

fn opening_fence(block: &str) -> &str {
    let block = block.trim_start();
    let mark = if block.starts_with('~') { '~' } else { '`' };
    let after = block.trim_start_matches(mark);
    &block[..block.len() - after.len()]
}

fn push_literal_line(markdown: &mut String, line: &str) {
    let words = line.trim_start_matches([' ', '\t']);
    // Plain spaces would be dropped, or start a block of code.
    for space in line[..line.len() - words.len()].chars() {
        markdown.push_str(&NO_BREAK_SPACE.repeat(if space == '\t' { TAB_WIDTH } else { 1 }));
    }
    let leading_digits = words.bytes().take_while(u8::is_ascii_digit).count();
    for (index, character) in words.char_indices() {
        let is_markup = match character {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '|' | '~' | '&' => true,
            '#' | '-' | '+' | '=' => index == 0,
            // As in a numbered list.
            '.' | ')' => index > 0 && index == leading_digits,
            '_' => !is_inside_word(words, index),
            _ => false,
        };
        if is_markup {
            markdown.push('\\');
        }
        markdown.push(character);
    }
}

/// Of the `_` at `index`.
fn is_inside_word(text: &str, index: usize) -> bool {
    text[..index].ends_with(char::is_alphanumeric)
        && text[index + 1..].starts_with(char::is_alphanumeric)
}

#[cfg(test)]
mod tests {
    use pulldown_cmark::{Options, TagEnd};

    use super::*;

    /// What a reader sees. Any markup fails the test.
    fn shown(markdown: &str) -> String {
        let options = Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH;
        let mut shown = String::new();
        for event in Parser::new_ext(markdown, options) {
            match event {
                Event::Text(text) => shown.push_str(&text.replace(NO_BREAK_SPACE, " ")),
                Event::HardBreak => shown.push('\n'),
                Event::Start(Tag::Paragraph) => {}
                Event::End(TagEnd::Paragraph) => shown.push_str("\n\n"),
                markup => panic!("{markup:?} in {markdown:?}"),
            }
        }
        shown.trim_end().to_owned()
    }

    #[test]
    fn a_literal_shows_as_it_was_written() {
        let texts = [
            "Gives Array<Item>. ![p](p.png) <b>&amp;</b>",
            "a * b * c, _x_, __init__, ~~y~~, `z`, C:\\*\\",
            "# one\n- two\n+ three\n4. four\n5) five\n> six",
            "title\n=====\nother\n-----\n___",
            "a | b\n--- | ---",
            "usage:\n\n    f(1)\n      g(2)\n```\n[x]: y",
        ];
        for text in texts {
            assert_eq!(shown(&literal(text)), text);
        }
        assert_eq!(literal("Calls max_size (once), 1 - 2."), "Calls max_size (once), 1 - 2.");
    }

    #[test]
    fn a_block_that_is_left_open_is_ended() {
        assert_eq!(contained("```rhai\nf()"), "```rhai\nf()\n```");
        assert_eq!(contained("````\n```"), "````\n```\n````");
        assert_eq!(contained("a\n  ~~~\n```"), "a\n  ~~~\n```\n~~~");
        assert_eq!(contained("*a*\n\n<!-- b\n<pre>"), "*a*\n\n\\<!-- b  \n\\<pre\\>");
        for whole in ["", "```\nf()\n```", "> ```\n> f()", "``` a ``` b", "<!-- a -->", "<p>"] {
            assert_eq!(contained(whole), whole);
        }
    }
}
