//! Random tokens that are shaped like those of source code, and random text for them.

use std::collections::BTreeSet;

use fastrand::Rng;

const BLANKS: [&str; 8] = [
    r#"skip regex(r"[ \t\n]+");"#,
    r#"skip regex(r"\s+");"#,
    r#"skip " "; skip "\n";"#,
    r#"skip regex(r"( |-\n)+"); token Line = regex(r"\n *");"#,
    r#"skip regex(" +#?"); skip regex(r"[\n\t]+");"#,
    r#"skip regex("[ \n]"); token Spaced = "  =";"#,
    r#"#[not_before("[.]")] skip regex("[ \n]+");"#,
    "",
];
const NAMES: [&str; 8] = [
    r"[A-Za-z_][A-Za-z0-9_]*",
    r"[a-z]+",
    r"[_a-zA-Zà-ÿ][_a-zA-Zà-ÿ0-9]*",
    r"[a-z][a-z0-9]*[?=]?",
    r"[a-z]+(-[a-z]+)*",
    r"[a-zA-Z_-]+",
    r"[a-z][a-zA-Z]*|[A-Z][a-zA-Z0-9]+",
    r"[^\s=.,'(]+",
];
const OTHERS: [&str; 12] = [
    r#"token Number = regex(r"[0-9]+(\.[0-9]+)?");"#,
    r#"#[not_before("[0-9a-z]")] token Percent = regex("[0-9]?%");"#,
    r#"token Text = regex("(b|ab)?'[^']*'");"#,
    r#"token Upper = regex("[A-Z][a-z]*");"#,
    r#"token Register = regex("b[0-9a-c]{1,3}");"#,
    r#"token Handler = regex("ca[a-z]*");"#,
    r#"token Arrow = regex("-+=");"#,
    r#"skip regex(r"--[^\n]*");"#,
    r#"skip "zz";"#,
    r#"#[not_before("[(é]")] token Call = "az";"#,
    r#"token Any = nocase("za");"#,
    r#"#[push(Inner)] token Open = "bz"; #[pop] token Close = "%%";
       mode Inner {
           #[pop] token Out = "?"; #[push(Default)] token In = "@"; token Rest = regex("[^?@]+");
       }"#,
];
const SIGNS: [&str; 11] = ["=", "==", ".", "...", "-", ",", "(", "?", "a b", "=a", "é"];
const PIECES: [&str; 28] = [
    " ", " ", " ", " ", " ", "\n", "\t", "\u{2003}", "\0", "a", "b", "z", "A", "_", "0", "1", "é",
    "'", "=", ".", "-", ",", "(", "?", "#", "%", "@", "\u{11}",
];

pub struct Lexicon {
    /// The inside of a grammar whose rule `any` takes any tokens in any order.
    pub source: String,
    keywords: Vec<String>,
}

impl Lexicon {
    /// Some of them do not compile, since one of their patterns never wins.
    pub fn all(seed: u64) -> impl Iterator<Item = Self> {
        let mut random = Rng::with_seed(seed);
        std::iter::from_fn(move || Self::new(&mut random))
    }

    fn new(random: &mut Rng) -> Option<Self> {
        let mut source = String::from(if random.u8(..3) == 0 { "#![nocase]" } else { "" });
        source.extend(OTHERS.into_iter().filter(|_| random.u8(..4) == 0));
        source += random.choice(BLANKS)?;
        source += if random.u8(..6) == 0 { r#"#[not_before("'")]"# } else { "" };
        source += &format!("token Name = regex({:?});", random.choice(NAMES)?);
        source += if random.bool() { r#"token Other = regex("(?s:.)");"# } else { "" };
        let names = source.split("token ").skip(1).filter_map(|rest| rest.split(' ').next());
        let mut tokens: BTreeSet<_> = names.map(str::to_owned).collect();

        // Keywords begin alike, some for more bytes than a key holds.
        let mut keywords = vec!["abcabcab".to_owned()];
        for _ in 0..random.choice([2, 12, 12, 60])? {
            let earlier = random.choice(&keywords)?;
            let mut keyword = earlier[..random.usize(..=earlier.len())].to_owned();
            for _ in 0..random.usize(1..4) {
                keyword.push(random.choice(['a', 'a', 'b', 'b', 'c', 'c', 'd', '_', '1'])?);
            }
            keywords.push(keyword);
        }
        let signs = SIGNS.into_iter().filter(|_| random.u8(..3) > 0);
        tokens.extend(keywords.iter().map(String::as_str).chain(signs).map(|it| format!("{it:?}")));
        source += &format!("pub rule any = ({})*;", Vec::from_iter(tokens).join(" | "));
        Some(Self { source, keywords })
    }

    pub fn text(&self, random: &mut Rng) -> String {
        let length = random.usize(..40);
        let piece = |_| {
            let keyword = &self.keywords[random.usize(..self.keywords.len())];
            let piece = PIECES[random.usize(..PIECES.len())];
            match random.u8(..40) {
                0 => piece.repeat(random.usize(..80)),
                1..=2 => keyword.to_uppercase(),
                3..=12 => keyword.clone(),
                _ => piece.to_owned(),
            }
        };
        (0..length).map(piece).collect()
    }
}
