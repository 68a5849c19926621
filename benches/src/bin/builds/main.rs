//! What ll1 costs to build, and what it adds to a binary.

mod project;
mod sources;

use ll1_benches::harness::{Table, median};

use self::project::{Project, repository};

const ROUNDS: usize = 5;

fn main() {
    let ll1 = format!("ll1 = {{ path = {:?} }}", repository());
    let logos = Project::new("bare-logos", "logos = \"0.16\"", sources::logos());
    let small = Project::new("small", &ll1, sources::settings("[a-z]+"));
    let lua = Project::new("lua", &format!("{ll1}\nbumpalo = \"3\""), sources::lua());
    let sql = Project::new("sql", &format!("{ll1}\nbumpalo = \"3\""), sources::sql());
    let serde = "serde = { version = \"1\", features = [\"derive\"] }";
    let derive = Project::new("derive", serde, sources::with_derive("fn main() {}".into()));
    let both = sources::with_derive(sources::settings("[a-z]+"));
    let both = Project::new("both", &format!("{ll1}\n{serde}"), both);
    let sound = Project::new("sound", &ll1, sources::many_rules(false));
    let broken = Project::new("broken", &ll1, sources::many_rules(true));

    let builds: [(&str, usize, &dyn Fn() -> f64); 8] = [
        ("a bare logos lexer, clean", 0, &|| logos.clean().time(&["build"], true)),
        ("a small ll1 parser, clean", 0, &|| small.clean().time(&["build"], true)),
        ("the Lua example, after an edit", 0, &|| lua.edit().time(&["build"], true)),
        ("the SQL example, after an edit", 2, &|| sql.edit().time(&["build"], true)),
        ("a crate with serde's derive, clean", 4, &|| derive.clean().time(&["build"], true)),
        ("the same with the small parser", 4, &|| both.clean().time(&["build"], true)),
        ("checking 500 rules", 6, &|| sound.edit().time(&["check"], true)),
        ("the same with 50 conflicts", 6, &|| broken.edit().time(&["check"], false)),
    ];
    // The first round builds the dependencies of those that are only edited, and does not count.
    let rounds: Vec<_> = (0..=ROUNDS).map(|_| builds.map(|(.., build)| build())).collect();
    let seconds = |row: usize| median(rounds[1..].iter().map(|round| round[row]).collect());
    let mut times = Table::new("debug build", ["time", "ratio"].into_iter());
    for (row, (name, baseline, _)) in builds.into_iter().enumerate() {
        let ratio = seconds(row) / seconds(baseline);
        times.push(name, [format!("{:.2} s", seconds(row)), format!("{ratio:.2}")].into_iter());
    }
    println!("{times}");

    let unicode = sources::settings(r"[_\p{XID_Start}]\p{XID_Continue}*");
    let no_parser = Project::new("empty", "", sources::no_parser()).size();
    // They share a folder, so that ll1 is built for release only once.
    let size = |source| Project::new("sized", &ll1, source).size();
    let additions = [
        ("a Unicode identifier", size(unicode) - size(sources::settings("[a-z]+"))),
        ("the JSON parser, table", size(sources::json(false)) - no_parser),
        ("the JSON parser, direct", size(sources::json(true)) - no_parser),
    ];
    let mut sizes = Table::new("release binary", ["adds"].into_iter());
    for (name, bytes) in additions {
        sizes.push(name, [format!("{:.1} KiB", bytes / 1024.0)].into_iter());
    }
    println!("{sizes}");
}
