//! Parameterised rules.

on_both_engines! {
    grammar! {
        mod lists {
            skip " ";
            token Name = regex("[a-z]+");
            token Number = regex("[0-9]+");

            rule parens<X: T> -> T = "(" X ")";
            rule reversed<X: T, Separator> -> Vec<T>
                = first:X rest:(Separator reversed<X, Separator>)?
                    { rest.get_or_insert(Vec::<T>::new()).push(first); rest.unwrap() };

            pub rule call -> (&'input str, Vec<u32>) = Name parens<reversed<number, ",">>;
            pub rule names -> Vec<Option<&'input str>> = reversed<parens<Name?>, ",">;
            pub rule sign -> &'input str = parens<"+">;
            rule number -> u32 = digits:Number {? digits.parse() };
        }
    }

    #[test]
    fn each_use_has_the_types_of_its_arguments() {
        assert_eq!(lists::call().parse("f(1, 2, 3)"), Ok(("f", vec![3, 2, 1])));
        assert_eq!(lists::names().parse("(a), (), (b)"), Ok(vec![Some("b"), None, Some("a")]));
        assert_eq!(lists::sign().parse("(+)"), Ok("+"));
    }

    #[test]
    fn a_tree_shows_the_rule_as_it_is_declared() {
        let tree = lists::sign().tree("(+)").unwrap();
        assert_eq!(tree.root().children().next().unwrap().rule(), Some(lists::Rule::Parens));
        let printed = "sign 0..3\n  parens 0..3\n    ( 0..1\n    + 1..2\n    ) 2..3\n";
        assert_eq!(tree.to_string(), printed);
    }

    grammar! {
        mod passed_on {
            state lengths: Vec<usize>;
            token Digit = regex("[0-9]");
            rule parens<X: T> -> T = "(" X ")";
            pub rule rows -> Vec<Vec<&'input str>>
                = rows:parens<parens<Digit*>*> { lengths.push(rows.len()) } "." { rows };
        }
    }

    #[test]
    fn a_list_can_be_the_value_of_a_parameter() {
        let mut lengths = Vec::new();
        let rows = passed_on::rows().parse_with("((12)()(34567)).", &mut lengths);
        assert_eq!(rows, Ok(vec![vec!["1", "2"], vec![], vec!["3", "4", "5", "6", "7"]]));
        assert_eq!(lengths, [3]);
    }

    grammar! {
        mod defaults {
            token Name = regex("[a-z]+");
            rule or_default<X: T> -> T = x:X? { x.unwrap_or_else(T::default) };
            pub rule pair -> (&'input str, Vec<&'input str>)
                = or_default<Name> "," or_default<"."+>;
        }
    }

    #[test]
    fn a_type_parameter_can_begin_a_path() {
        assert_eq!(defaults::pair().parse(","), Ok(("", vec![])));
        assert_eq!(defaults::pair().parse("a,."), Ok(("a", vec!["."])));
    }
}
