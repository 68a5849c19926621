ll1::ll1_grammar! {
    pub mod settings {
        state seen: Vec<String>;

        skip " ";
        /// What a setting is called.
        token Word = regex("[a-z]+");
        token Digits = regex("[0-9]+");
        token odd_one = "?";

        /// Every setting.
        pub rule file -> Vec<u32> = setting* %% ";";

        /// One name and what it is set to.
        rule setting -> u32
            = key:Word "=" { seen.push(key.to_string()); } amount:total
                { amount.pow(2) + span!(amount).len() as u32 };

        rule total -> u32
            = #[left] left:total "+" right:total { left.abs_diff(right) }
            | parens<total>
            | odd_one Word { 0 }
            | text:Digits {? text.parse() };

        rule parens<X: T> -> T = "(" X ")";

        token Sign = regex("[-~]");
        /// Two words.
        rule pair -> struct = head:Word tail:Word;
        pub rule item -> enum = pair | Sign | "[" inner:item "]" => Nested
            | "!" both:pair { if both.tail.is_empty() { seen.clear(); } Item::Pair(both) };
    }
}

pub fn is_sound(input: &str) -> bool {
    settings::file().validate(input).is_ok() && settings::Token::Word.literal().is_none()
}

pub fn is_short(value: &settings::ast::Item<'_>) -> bool {
    match value {
        settings::ast::Item::Pair(two) => two.head.len() < 3,
        settings::ast::Item::Nested { .. } => false,
        _ => true,
    }
}
