use std::io::{BufRead, BufReader};

use crate::support::{command, file, finish, ll1};
use crate::{DANGLING_ELSE, SUMS};

#[test]
fn every_subcommand_has_help_with_examples() {
    for name in ["check", "sets", "table", "parse", "convert", "generate", "report"] {
        let help = ll1(&[name, "--help"]).ended(0);
        assert!(
            help.split_once("Examples:").unwrap().1.contains(&format!("ll1 {name} ")),
            "{help}"
        );
    }
    assert_eq!(ll1(&["--version"]).ended(0), format!("ll1 {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn a_pipe_gets_colour_only_if_that_is_forced_and_not_forbidden() {
    let colours = |variables: &[&str]| {
        let mut command = command(&["table", "-"]);
        command.envs(variables.iter().map(|name| (name, "1")));
        let run = finish(&mut command, DANGLING_ELSE.as_bytes());
        [run.out, run.errors].map(|text| text.contains('\x1b'))
    };
    assert_eq!(colours(&[]), [false; 2]);
    assert_eq!(colours(&["CLICOLOR_FORCE"]), [true; 2]);
    assert_eq!(colours(&["CLICOLOR_FORCE", "NO_COLOR"]), [false; 2]);
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let (grammar, broken) = (file(SUMS), file("a + ".repeat(5_000)));
    let endless = ["generate", &grammar, "-n", "1000000000000"];
    for (arguments, status) in [(&endless[..], 0), (&["parse", &grammar, &broken], 1)] {
        let mut child = command(arguments).spawn().unwrap();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
        let output = child.wait_with_output().unwrap();
        let messages = String::from_utf8(output.stderr).unwrap().matches("error").count();
        assert_eq!((output.status.code(), messages), (Some(status), status as usize));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let run = finish(command(&["sets", "-"]).stdout(full), SUMS.as_bytes());
    run.said(2, &["cannot write the output"]);
}
