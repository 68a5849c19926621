//! Recovery chooses the repair that undoes what people really do.

use std::cell::Cell;

use ll1::{Entry, Parser, Repair, TokenKind};

use crate::grammars::{json, script};

/// The place of each error, and the words for its repair.
pub fn repairs<E: Entry<Token: TokenKind<Input = str>>>(
    parser: Parser<E>,
    input: &str,
) -> Vec<String> {
    let (tree, errors) = parser.recover(input);
    assert_eq!(String::from_iter(tree.tokens().map(|leaf| leaf.text())), input);
    assert_eq!(errors.first(), parser.validate(input).err().as_ref());
    let summary = |error: &ll1::Error<E::Token>| {
        let words = error.to_string();
        format!("{}:{}{}", error.line(), error.column(), &words[words.rfind(" (").unwrap()..])
    };
    errors.iter().map(summary).collect()
}

ll1::ll1_grammar! {
    mod schema {
        skip regex(r"\s+");
        #[label("a name")]
        token N = regex("[a-z]+");

        pub rule declarations = ("extend" N | "message" N)*;
        pub rule fields = ("field" name ";")*;
        rule name = "to" | "group" | N;
        pub rule settings = (("[" (N | "=" | ";")+ "]")? N "=" N ";")*;
        pub rule notes = ("note" (N | "=" | ";")* | "set" N "=" N ";" (N "=" N ";")*)*;
        pub rule file = (block | "service" N ";")*;
        rule block = "message" N "{" (block | N N ";")* "}";
    }
}

#[test]
fn a_missing_name_is_no_keyword_that_may_stand_for_one() {
    assert_eq!(repairs(schema::fields(), "field ;"), ["1:7 (missing a name)"]);
    let habit = "field group;\n".repeat(50) + "field ;";
    assert_eq!(repairs(schema::fields(), &habit), ["51:7 (missing a name)"]);
}

#[test]
fn spelling_counts() {
    let (_, errors) = schema::declarations().recover("mesage a");
    assert_eq!(
        errors[0].to_string(),
        "1:1: found a name `mesage`, expected `extend`, `message` or end of input; \
         did you mean `message`? (read as `message`)"
    );
    assert_eq!(repairs(schema::declarations(), "extnd a"), ["1:1 (read as `extend`)"]);
    assert_eq!(repairs(json::value(), "[True, 1]"), ["1:2 (read as `true`)"]);
}

#[test]
fn a_repair_does_not_win_by_swallowing_later_faults() {
    let input = "a = b; c = d d; e f; g = ;";
    let expected = ["1:14 (skipped)", "1:19 (missing `=`)", "1:26 (missing a name)"];
    assert_eq!(repairs(schema::settings(), input), expected);
    let expected = ["1:18 (skipped)", "1:23 (missing `=`)", "1:30 (missing a name)"];
    assert_eq!(repairs(schema::notes(), &format!("set {input}")), expected);
}

#[test]
fn swapped_tokens_are_one_mistake() {
    let input = "let a 1 = + 2; print a;";
    assert_eq!(repairs(script::program(), input), ["1:7 (swapped `1` and `=`)"]);
    assert_eq!(script::program().recover(input).1[0].repair(), Some(&Repair::Swap(6..7, 8..9)));
}

#[test]
fn the_rest_of_the_input_says_which_token_is_missing() {
    for sign in ["+", "=="] {
        let lines = format!("print a {sign} b;\n").repeat(20);
        let expected = format!("21:9 (missing `{sign}`)");
        assert_eq!(repairs(script::program(), &format!("{lines}print a b;")), [expected]);
    }
}

const BLOCK: &str = "message a {\n  int b;\n  message c {\n    int d;\n  }\n  int e;\n}\n";

#[test]
fn a_lost_bracket_is_closed_where_the_indentation_says() {
    let (inner, outer) = (BLOCK.replace("  }\n", ""), BLOCK.replace("\n}\n", "\n"));
    for (blocks, ending) in [(0, "service s;"), (1, ""), (200, ""), (200, "service s;")] {
        for (broken, place, opening) in [(&inner, "4:11", 33..34), (&outer, "6:9", 10..11)] {
            let input = format!("{broken}{}{ending}", BLOCK.repeat(blocks));
            let (_, errors) = schema::file().recover(&input);
            let [error] = &errors[..] else { panic!("{errors:#?}") };
            let Some(&Repair::Insert(schema::Token::RBrace, at)) = error.repair() else {
                panic!("{error}")
            };
            let line = input[..at].lines().enumerate().last().unwrap();
            assert_eq!(format!("{}:{}", line.0 + 1, line.1.len() + 1), place, "{error}");
            assert_eq!(error.opening(), Some(opening));
        }
    }
}

#[test]
fn lost_brackets_are_found_behind_other_errors_and_each_other() {
    let (lost, filler) = (BLOCK.replace("  }\n", ""), BLOCK.repeat(30));
    let input = [&lost, &BLOCK.replace("b;", "b"), &lost, ""].join(&filler);
    let expected =
        ["219:3 (missing `;`)", "650:1 (missing `}` at 437:11)", "650:1 (missing `}` at 4:11)"];
    assert_eq!(repairs(schema::file(), &input), expected);
}

thread_local! {
    /// How often the guard of `query` has been asked.
    static ASKED: Cell<usize> = const { Cell::new(0) };
}

ll1::ll1_grammar! {
    mod query {
        #![lookahead(3)]
        fn ends_in_colon(ahead: ll1::Ahead<'_, '_, Token>) -> bool {
            super::ASKED.set(super::ASKED.get() + 1);
            let line = ahead.take_while(|next| next.token != Token::Semicolon);
            line.last().is_some_and(|last| last.token == Token::Colon)
        }

        skip regex(r"\s+");
        #[soft] #[label("a name")]
        token Name = regex("[a-z]+");

        pub rule all = (statement ";")*;
        rule statement
            = "select" Name Name? ("from" Name Name?)?
            | "create" "temporary"? "table" Name
            | "create" "temporary"? "view" Name "=" Name
            | #[when(ends_in_colon)] "match" Name+ % "," ":"
            | "match" Name+ % "," "!";
    }
}

#[test]
fn a_soft_keyword_is_named_only_where_it_is_one() {
    assert_eq!(repairs(query::all(), "select ; select a;"), ["1:8 (missing a name)"]);
    let (_, errors) = query::all().recover("select a form t u;");
    let words = errors[0].to_string();
    assert!(words.ends_with("did you mean `from`? (read `form` at 1:10 as `from`)"), "{words}");
}

#[test]
fn a_repair_changes_the_choices_that_looked_at_its_place() {
    let input =
        "create temporary a = b;\ncreate temporary veiw a = b;\nmatch a, b, c : :;\nmatch a ? b:;";
    let expected =
        ["1:18 (missing `view`)", "2:18 (read as `view`)", "3:17 (skipped)", "4:9 (read as `,`)"];
    assert_eq!(repairs(query::all(), input), expected);
}

#[test]
fn plan_and_replay_agree_on_any_damage() {
    let valid = "select a from b c ; create temporary view a = b ; match a , b , c , d , e , f , g \
                 , h , i , j , k , l , m , n , o : ; match a ! ; create table a ;";
    let (words, mut random) =
        (Vec::from_iter(valid.split(' ').chain(["?", ""])), fastrand::Rng::with_seed(2));
    for _ in 0..200 {
        let damage =
            |word| if random.u8(..12) == 0 { words[random.usize(..words.len())] } else { word };
        let input = Vec::from_iter(valid.split(' ').map(damage)).join(" ");
        repairs(query::all(), &input);
        let (tree, errors) = query::all().recover(&input);
        assert!(errors.is_sorted_by_key(|error| error.span().start), "{input}");
        assert_eq!(query::all().parse_recovering(&input).1, errors, "{input}");
        assert_eq!(tree.root().span(), 0..input.len());
    }
}

#[test]
fn the_search_has_a_budget() {
    let asked = |statements: usize| {
        let stretch = format!("{}match a b c d :;", "match a, b:;\n".repeat(statements));
        ASKED.set(0);
        assert_eq!(query::all().recover(&stretch.repeat(5)).1.len(), 5);
        ASKED.get()
    };
    // Beyond what each error may take, the input is read a few times and no more.
    assert!(asked(2_000) - asked(1_000) < 3 * 5_000);
}

thread_local! {
    /// How many tokens the filter of `wordy` has seen, in all passes and trials.
    static READ: Cell<usize> = const { Cell::new(0) };
}

ll1::ll1_grammar! {
    mod wordy {
        #[derive(Clone, Default)]
        pub struct Counter;

        impl ll1::Filter<Token> for Counter {
            fn filter(&mut self, _: &ll1::Lexeme<'_, Token>, _: &str) -> ll1::Filtered<Token> {
                super::READ.set(super::READ.get() + 1);
                ll1::Filtered::Keep
            }
        }

        filter Counter;
        skip regex(r"\s+");
        token N = regex("[a-z0-9]+");
        pub rule all = (name "=" name+ % "," ";")*;
        rule name = N
            | "kaa" | "kab" | "kac" | "kad" | "kae" | "kaf" | "kag" | "kah" | "kai" | "kaj"
            | "kba" | "kbb" | "kbc" | "kbd" | "kbe" | "kbf" | "kbg" | "kbh" | "kbi" | "kbj"
            | "kca" | "kcb" | "kcc" | "kcd" | "kce" | "kcf" | "kcg" | "kch" | "kci" | "kcj"
            | "kda" | "kdb" | "kdc" | "kdd" | "kde" | "kdf" | "kdg" | "kdh" | "kdi" | "kdj"
            | "kea" | "keb" | "kec" | "ked" | "kee" | "kef" | "keg" | "keh" | "kei" | "kej"
            | "kfa" | "kfb" | "kfc" | "kfd" | "kfe" | "kff" | "kfg" | "kfh" | "kfi" | "kfj"
            | "kga" | "kgb" | "kgc" | "kgd" | "kge" | "kgf" | "kgg" | "kgh" | "kgi" | "kgj"
            | "kha" | "khb" | "khc" | "khd" | "khe" | "khf" | "khg" | "khh" | "khi" | "khj"
            | "kia" | "kib" | "kic" | "kid" | "kie" | "kif" | "kig" | "kih" | "kii" | "kij"
            | "kja" | "kjb" | "kjc" | "kjd" | "kje" | "kjf" | "kjg" | "kjh" | "kji" | "kjj"
            | "kka" | "kkb" | "kkc" | "kkd" | "kke" | "kkf" | "kkg" | "kkh" | "kki" | "kkj"
            | "kla" | "klb" | "klc" | "kld" | "kle" | "klf" | "klg" | "klh" | "kli" | "klj"
            | "kma" | "kmb" | "kmc" | "kmd" | "kme" | "kmf" | "kmg" | "kmh" | "kmi" | "kmj"
            | "kna" | "knb" | "knc" | "knd" | "kne" | "knf" | "kng" | "knh" | "kni" | "knj"
            | "koa" | "kob" | "koc" | "kod" | "koe" | "kof" | "kog" | "koh" | "koi" | "koj"
            | "kpa" | "kpb" | "kpc" | "kpd" | "kpe" | "kpf" | "kpg" | "kph" | "kpi" | "kpj"
            | "kqa" | "kqb" | "kqc" | "kqd" | "kqe" | "kqf" | "kqg" | "kqh" | "kqi" | "kqj"
            | "kra" | "krb" | "krc" | "krd" | "kre" | "krf" | "krg" | "krh" | "kri" | "krj"
            | "ksa" | "ksb" | "ksc" | "ksd" | "kse" | "ksf" | "ksg" | "ksh" | "ksi" | "ksj"
            | "kta" | "ktb" | "ktc" | "ktd" | "kte" | "ktf" | "ktg" | "kth" | "kti" | "ktj"
            | "kua" | "kub" | "kuc" | "kud" | "kue" | "kuf" | "kug" | "kuh" | "kui" | "kuj"
            | "kva" | "kvb" | "kvc" | "kvd" | "kve" | "kvf" | "kvg" | "kvh" | "kvi" | "kvj"
            | "kwa" | "kwb" | "kwc" | "kwd" | "kwe" | "kwf" | "kwg" | "kwh" | "kwi" | "kwj"
            | "kxa" | "kxb" | "kxc" | "kxd" | "kxe" | "kxf" | "kxg" | "kxh" | "kxi" | "kxj"
            | "kya" | "kyb" | "kyc" | "kyd" | "kye" | "kyf" | "kyg" | "kyh" | "kyi" | "kyj"
            | "kza" | "kzb" | "kzc" | "kzd" | "kze" | "kzf" | "kzg" | "kzh" | "kzi" | "kzj"
            | "k0a" | "k0b" | "k0c" | "k0d" | "k0e" | "k0f" | "k0g" | "k0h" | "k0i" | "k0j"
            | "k1a" | "k1b" | "k1c" | "k1d" | "k1e" | "k1f" | "k1g" | "k1h" | "k1i" | "k1j"
            | "k2a" | "k2b" | "k2c" | "k2d" | "k2e" | "k2f" | "k2g" | "k2h" | "k2i" | "k2j"
            | "k3a" | "k3b" | "k3c" | "k3d" | "k3e" | "k3f" | "k3g" | "k3h" | "k3i" | "k3j";
    }
}

#[test]
fn three_hundred_keywords_that_stand_for_names_cost_little() {
    let (lines, tokens) = ("kaa = b, kbc, c;\n".repeat(200), 8 * 200 * 20);
    let input = format!("{lines}a = , b;\n").repeat(20);
    let (_, errors) = wordy::all().recover(&input);
    assert_eq!(errors.len(), 20);
    assert!(errors.iter().all(|error| error.to_string().ends_with("(missing N)")), "{errors:?}");
    assert!(READ.get() < 3 * tokens, "{} reads of {tokens} tokens", READ.get());
}
