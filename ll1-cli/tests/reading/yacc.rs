use crate::dialects::{check, check_errors, omitted};

#[test]
fn code_is_passed_over_and_listed() {
    let text =
        "%{ int depth; %}\n%%\ns : 'a' { done(\"}\", '{'); /* } */ } s | ;\n%%\nint f() { ' }";
    check(&[
        (text, r#"pub rule s = "a" s | ();"#),
        ("s : 'a' { done(); } ;", r#"pub rule s = "a";"#),
    ]);
    assert_eq!(omitted(text), ["%{ int depth; %}", "{ done(\"}\", '{'); /* } */ }", "%%"]);
}

#[test]
fn a_name_may_stand_above_its_colon() {
    check(&[
        ("s\n  : a s\n  | b\n  ;", r#"pub rule s = "a" s | "b";"#),
        ("%%\ns /* c */\n  : t {}\nt\n  : 'b'", r#"pub rule s = t; rule t = "b";"#),
    ]);
}

#[test]
fn levels_become_marks() {
    check(&[
        (
            "%nonassoc '<'\n%left '-'\n%precedence NEG\n%right '^'\n%%\n\
             e: e '<' e | e '-' e | '-' e %prec NEG | e '^' e | e '!' | 'n';",
            r#"pub rule e = #[nonassoc(1)] e "<" e | #[left(2)] e "-" e
               | #[prefix(3)] "-" e | #[right(4)] e "^" e | #[left(5)] e "!" | "n";"#,
        ),
        ("%%\ne: e '+' e {} | 'n';", r#"pub rule e = e "+" e | "n";"#),
    ]);
    assert_eq!(omitted("%left LOW\n%%\ns: 'i' s %prec LOW | 'x';"), ["LOW"]);
}

#[test]
fn tokens_keep_their_names_and_aliases() {
    check(&[(
        "%token <std::vector<int>> LIST 300 PLUS \"+\" END 0 \"end of file\"\n%start b\n%%\n\
         a: LIST[first] \"+\" '\\n' | error;\nb: a END;",
        r#"skip regex(r"[\s--[\n]]+"); token LIST = "LIST"; token PLUS = "+"; rule a = first:LIST "+" "\n"; pub rule b = a;"#,
    )]);
}

#[test]
fn mistakes_are_located() {
    check_errors(&[
        ("%left A\n%%\ns : a ) ;", ")", "read as yacc"),
        ("%left A\n%start t\n%%\ns : A ;", "t", "not a rule"),
        ("%left A\n%%\ns : '\\q' ;", "'\\q'", "no escape"),
    ]);
}
