use expect_test::{Expect, expect};

use super::*;
use crate::rhai::{CustomSyntax, Dialect, parse, parse_definitions, parse_dialect};

const SAMPLE: &str = include_str!("sample.rhai");

fn formatted(text: &str, parse: impl Fn(&str) -> Parse<Kind> + Copy, style: Style) -> String {
    let replacements = format(text, parse, style, None)
        .unwrap_or_else(|refusal| panic!("{refusal:?} for\n{text}"));
    let once = apply(text, &replacements);
    assert_eq!(
        format(&once, parse, style, None),
        Ok(Vec::new()),
        "a second run changes\n{once}\nfrom\n{text}"
    );
    once
}

fn check(text: &str, expected: Expect) {
    expected.assert_eq(&formatted(text, parse, Style { width: 60, ..Style::default() }));
}

#[test]
fn the_sample_is_laid_out_the_same_without_its_indentation() {
    assert_eq!(formatted(SAMPLE, parse, Style::default()), SAMPLE);
    let flattened: Vec<&str> = SAMPLE.lines().map(str::trim_start).collect();
    assert_eq!(formatted(&flattened.join("\n"), parse, Style::default()), SAMPLE);
}

#[test]
fn what_does_not_fit_is_broken() {
    check(
        "let total=basket.items.filter(|item|item.in_stock).map(|item|item.price)\
         .reduce(|a,b|a+b,0);
         send(first_recipient,second_recipient,#{subject:title},attachments);
         if customer.is_member&&basket.total>threshold||has_voucher(customer){ship()}
         items.for_each(|item|{print(item);count+=1;});
         let primes=[2,3,5,7,11,13,17,19,23,29,31,37,41,43,47,53,59,61,67,71,73];
         let short=f(\na,\nb,\n);",
        expect![[r#"
            let total = basket.items
                .filter(|item| item.in_stock)
                .map(|item| item.price)
                .reduce(|a, b| a + b, 0);
            send(
                first_recipient,
                second_recipient,
                #{ subject: title },
                attachments,
            );
            if customer.is_member && basket.total > threshold
                || has_voucher(customer)
            {
                ship()
            }
            items.for_each(|item| {
                print(item);
                count += 1;
            });
            let primes = [
                2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47,
                53, 59, 61, 67, 71, 73,
            ];
            let short = f(a, b);
        "#]],
    );
}

#[test]
fn comments_stay_with_their_code() {
    check(
        "\n\n// head\n\n\n\nlet a=1;// one\nfn f(/* none */){\n// only\n}\n\
         f(a,// first\n/* named */b/* last */,);
         if a{1}// then\nelse{2}\nlet b=// why\n2;\n\n// end",
        expect![[r#"
            // head

            let a = 1; // one
            fn f(/* none */) {
                // only
            }
            f(
                a, // first
                /* named */ b, /* last */
            );
            if a {
                1
            } // then
            else {
                2
            }
            let b = // why
                2;

            // end
        "#]],
    );
}

#[test]
fn tokens_that_would_join_stay_apart() {
    check(
        "let a=- -1;let b=| |+ +1;let c=1. ..2;let d=[|| return];;",
        expect![[r#"
        let a = - -1;
        let b = | | + +1;
        let c = 1. ..2;
        let d = [|| return];;
    "#]],
    );
}

#[test]
fn texts_custom_syntax_and_line_ends_are_untouched() {
    let dialect = Dialect {
        syntaxes: vec![CustomSyntax { keyword: "sql".into(), parts: None }],
        operators: Vec::new(),
    };
    let text = "{let a=`x\r\n  ${ 1+1 }`;\r\nsql  select   *;// c\r\n}";
    let result = formatted(
        text,
        |text| parse_dialect(text, &dialect),
        Style { width: 100, indent: Indent::Tab },
    );
    assert_eq!(result, "{\r\n\tlet a = `x\r\n  ${ 1+1 }`;\r\n\tsql  select   *; // c\r\n}\r\n");
}

#[test]
fn definition_files_have_the_same_style() {
    let text = "module  static;\n/// Doc.\n\
                fn get len(a:Array<int>,_:?)->int;op ==(int,int)->bool;module m{const X:int;}";
    expect![[r#"
        module static;
        /// Doc.
        fn get len(a: Array<int>, _: ?) -> int;
        op ==(int, int) -> bool;
        module m {
            const X: int;
        }
    "#]]
    .assert_eq(&formatted(text, parse_definitions, Style::default()));
}

#[test]
fn a_file_ends_in_one_line_break_unless_that_would_change_it() {
    let results = ["1 /* a */", "1 /* a /* b */", "1 /* a\n\n", " \n"]
        .map(|text| formatted(text, parse, Style::default()));
    assert_eq!(results, ["1 /* a */\n", "1 /* a /* b */", "1 /* a\n\n", ""]);
}

#[test]
fn a_range_changes_only_its_own_lines() {
    let text = "let a=1;\n  let b=2;\nlet c=3;";
    let second_line = TextRange::new(9.into(), 19.into());
    let replacements = format(text, parse, Style::default(), Some(second_line)).unwrap();
    assert_eq!(apply(text, &replacements), "let a=1;\nlet b = 2;\nlet c=3;");
    assert!(replacements.iter().all(|(range, _)| text[*range].trim().is_empty()));
}

#[test]
fn the_safety_check_notices_a_lost_comment_or_semicolon() {
    let is_safe = |old: &str, new: &str| {
        differences(&Parsed::new(old, parse), &Parsed::new(new, parse)).is_ok()
    };
    assert!(is_safe("f(a /* c */ , );", "f(a/* c */);"));
    assert!(!is_safe("f(a /* c */);", "f(a);"));
    assert!(!is_safe("{ a; }", "{ a }"));
    assert!(!is_safe("a - -b", "a --b"));
    assert!(matches!(format("let = 1;", parse, Style::default(), None), Err(Refusal::Syntax(_))));
}

#[test]
fn scattered_comments_and_line_breaks_are_all_kept() {
    const GAPS: &[&str] = &[
        "\n",
        "\n\n\n",
        " // line\n",
        "\n// own\n",
        " /* in */ ",
        "\n/* a\n b */\n",
        " /* end */\n",
        "\n/* x */ ",
    ];
    let mut engine = ::rhai::Engine::new();
    engine.set_max_expr_depths(0, 0);
    let tree = parse(SAMPLE);
    let atoms = atoms::atoms(SAMPLE, tree.root());
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = String::new();
        let rarity = random.usize(1..30);
        for (index, atom) in atoms.iter().enumerate() {
            // To the engine `()` is one token.
            let is_joined = atom.kind == Kind::RParen && atoms[index - 1].kind == Kind::LParen;
            let gap =
                if random.usize(..rarity) == 0 { GAPS[random.usize(..GAPS.len())] } else { " " };
            if !is_joined {
                text.push_str(gap);
            }
            text.push_str(atom.text);
            if atom.text.starts_with("//") {
                text.push('\n');
            }
        }
        engine.compile(&text).unwrap_or_else(|error| panic!("{error} in\n{text}"));
        let style = Style { width: random.usize(20..120), ..Style::default() };
        let result = formatted(&text, parse, style);
        engine.compile(&result).unwrap_or_else(|error| panic!("{error} in\n{result}"));
    }
}
