//! What rustdoc makes of a grammar.

use crate::project::Project;

const LIBRARY: &str = r#"#![deny(warnings)]
ll1::ll1_grammar! {
    pub mod sums {
        token Digits = regex("[0-9]+");
        token Fence = "```<b>";

        /// ```
        /// assert_eq!(documented::sums::sum().parse("1+2"), Ok(3));
        /// ```
        pub rule sum -> u32 = #[left] a:sum "+" b:sum { a + b } | text:Digits {? text.parse() };

        /// ```
        /// assert!(documented::sums::pair().parse("1").is_err());
        /// ```
        pub rule pair -> struct = left:inner Fence right:inner;

        /// ```
        /// assert_eq!(documented::sums::Rule::Inner.to_string(), "inner");
        /// ```
        rule inner -> enum = Digits;
    }
}
"#;

#[test]
#[ignore = "builds the macro a second time"]
fn pages_show_rules_and_patterns_and_each_example_runs_once() {
    let project = Project::new("documented", LIBRARY);
    let cargo = |arguments: &[&str]| {
        let output = project.command(env!("CARGO")).args(arguments).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    cargo(&["doc", "--no-deps"]);
    let page = |name: &str| {
        let path = project.target.join("doc/documented/sums").join(name);
        std::fs::read_to_string(path).unwrap().replace("&quot;", "\"")
    };
    assert!(page("fn.sum.html").contains("rule sum -&gt; u32\n    = sum \"+\" sum\n    | Digits;"));
    assert!(page("fn.pair.html").contains("rule pair -&gt; Pair"));
    assert!(page("enum.Token.html").contains("<code>regex(r\"[0-9]+\")</code>"));
    assert!(page("enum.Token.html").contains("<code>\"```&lt;b&gt;\"</code>"));

    let tests = cargo(&["test", "--doc", "--", "--list"]);
    assert_eq!(tests.matches(": test").count(), 3, "{tests}");
}
