//! JSON that is mostly strings: a page of messages, as a web service would send it.

use super::random::Random;

const SIZE: usize = 2_000_000;

const NON_ASCII_WORDS: &[&str] =
    &["café", "naïve", "Straße", "привет", "καλημέρα", "東京", "こんにちは", "서울", "—", "🙂"];

const ESCAPED_WORDS: &[&str] = &[
    r"\n",
    r"\n\n",
    r"\r\n",
    r"\t",
    r#"\"quoted\""#,
    r"C:\\Users",
    r"and\/or",
    r"caf\u00e9",
    r"\u2026",
    r"\ud83d\ude80",
];

pub fn generate() -> String {
    let mut random = Random::new(1);
    let mut text = format!("[\n{}", message(&mut random));
    while text.len() < SIZE {
        text += ",\n";
        text += &message(&mut random);
    }
    text + "\n]\n"
}

fn message(random: &mut Random) -> String {
    let id = random.within(1..100_000_000);
    let author = prose(random, 2);
    let (host, page) = (word(random), word(random));
    let title_length = random.within(2..10);
    let title = prose(random, title_length);
    // Most messages are a sentence or two, and a few are essays.
    let longest_body = random.pick(&[8, 8, 30, 30, 30, 30, 80, 300]);
    let body_length = random.within(0..longest_body);
    let body = prose(random, body_length);
    let tags: Vec<_> = (0..random.within(0..5)).map(|_| format!(r#""{}""#, word(random))).collect();
    let fields = [
        format!(r#""id":{id}"#),
        format!(r#""author":"{author}""#),
        format!(r#""url":"https://{host}.example/{page}/{id:x}""#),
        format!(r#""title":"{title}""#),
        format!(r#""body":"{body}""#),
        format!(r#""tags":[{}]"#, tags.join(",")),
        format!(r#""pinned":{}"#, random.pick(&["true", "false", "null"])),
    ];
    format!("{{{}}}", fields.join(","))
}

/// Unusual words come in clusters, as in real data: most strings have none.
fn prose(random: &mut Random, length: usize) -> String {
    let non_ascii_chance = random.pick(&[0, 0, 0, 0, 0, 0, 5, 60]);
    let escape_chance = random.pick(&[0, 0, 0, 8]);
    let words = (0..length).map(|_| {
        if random.percent(escape_chance) {
            random.pick(ESCAPED_WORDS).to_owned()
        } else if random.percent(non_ascii_chance) {
            random.pick(NON_ASCII_WORDS).to_owned()
        } else {
            word(random)
        }
    });
    words.collect::<Vec<_>>().join(" ")
}

fn word(random: &mut Random) -> String {
    let letters = b"aaabcddeeeefghhiiijkllmnnooopqrrssstttuvwxyz";
    (0..random.within(2..10)).map(|_| char::from(random.pick(letters))).collect()
}
