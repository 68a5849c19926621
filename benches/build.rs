//! Runs the peers that generate their parsers from a build script.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    #[cfg(feature = "peers")]
    {
        generate_lalrpop();
        generate_lelwel("json");
        generate_lelwel("calculator");
    }
}

#[cfg(feature = "peers")]
fn generate_lalrpop() {
    lalrpop::Configuration::new()
        .use_cargo_dir_conventions()
        .emit_rerun_directives(true)
        .process()
        .expect("lalrpop accepts its grammars");
}

/// lelwel names all its output alike and writes skeleton files beside the grammar, so it works on
/// a copy of each grammar in a directory of its own.
#[cfg(feature = "peers")]
fn generate_lelwel(name: &str) {
    use std::{env, fs};

    let grammar = format!("src/contestants/lelwel/{name}.llw");
    println!("cargo::rerun-if-changed={grammar}");
    let directory = format!("{}/lelwel/{name}", env::var("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let copy = format!("{directory}/{name}.llw");
    let accepted = fs::create_dir_all(&directory)
        .and_then(|()| fs::copy(&grammar, &copy))
        .and_then(|_| lelwel::compile(&copy, &directory, false, false, 0, false, false))
        .expect("OUT_DIR is writable");
    assert!(accepted, "lelwel rejects {grammar}");
}
