//! The report in headless Chromium: `$CHROMIUM`, or `chromium` on the path.

use std::process::Command;

use crate::support::{Scratch, file, piped, project};
use crate::{MARKUP, MARKUP_INPUT, SUMS};

/// Runs after the page's own script, and replaces the page with what a test has seen.
const HARNESS: &str = r##"<script type="module">
const seen = [];
const text = (selector) => [...document.querySelectorAll(selector)].map((it) => it.textContent);
const click = (id) => document.getElementById(id).click();
const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", { key }));
const look = () => seen.push(["count", "stack", "action"].flatMap((id) => text(`#${id}`))
  .concat(text("thead .in-use"), text("tbody .in-use"), text(".lit")).join(" ; "));
const isInView = (target) => {
  const [inner, outer] = [target, target.closest(".frame")].map((it) => it.getBoundingClientRect());
  return ["left", "top"].every((side) => inner[side] >= outer[side] - 1)
    && ["right", "bottom"].every((side) => inner[side] <= outer[side] + 1);
};
SCRIPT
document.documentElement.textContent = `@@${JSON.stringify(seen)}@@`;
</script>"##;

fn visit(grammar: &str, input: &str, fragment: &str, script: &str) -> Vec<String> {
    let page = piped(&["report", grammar, "-", "-o", "-"], input).out;
    let page = Scratch::holding("html", page + &HARNESS.replace("SCRIPT", script));
    let profile = Scratch::new("profile");
    let mut browser = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    browser.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    browser.args(["--disable-background-networking", "--disable-component-update"]);
    browser.args(["--disable-sync", "--window-size=1280,900", "--dump-dom"]);
    // Chromium does not start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&std::fs::metadata(&*page).unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("--user-data-dir={}", &*profile));
    let output =
        browser.arg(format!("file://{}{fragment}", &*page)).output().expect("Chromium runs");
    let dom = String::from_utf8(output.stdout).unwrap();
    let seen = dom.split("@@").nth(1).filter(|_| !dom.contains("<script"));
    let seen = seen.expect("the script ran to its end").replace("&lt;", "<").replace("&gt;", ">");
    serde_json::from_str(&seen.replace("&amp;", "&")).unwrap()
}

#[test]
#[ignore = "needs Chromium"]
fn stepping_lights_the_cell_in_use() {
    let script = r##"
        look(); click("next"); look(); press("ArrowRight"); press("ArrowRight"); look();
        click("last"); click("next"); look(); click("back"); look(); click("first"); look();
        slider.value = 5; slider.dispatchEvent(new Event("input")); look();
        seen.push(text(".tree .read").join(" "), ...text("#applied"));"##;
    let expected = [
        "step 1 of 11 ; S$ ; predict 1: S → B A ; a ; S ; 1",
        "step 2 of 11 ; BA$ ; predict 4: B → D C ; a ; B ; 4",
        "step 4 of 11 ; aCA$ ; pop a ; a ; the same token ; pop",
        "step 11 of 11 ; $ ; accept ; $ ; the same token ; acc",
        "step 10 of 11 ; A$ ; predict 3: A → ε ; $ ; A ; 3",
        "step 1 of 11 ; S$ ; predict 1: S → B A ; a ; S ; 1",
        "step 5 of 11 ; CA$ ; predict 5: C → * D C ; * ; C ; 5",
        "a",
        "1 4 8",
    ];
    assert_eq!(visit(&file(SUMS), "a * a", "", script), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn an_error_lights_the_blank_cell() {
    let seen = visit(&file(SUMS), "a * *", "#step=99", "look();");
    assert_eq!(seen, ["step 7 of 7 ; DCA$ ; error ; * ; D ; "]);
}

#[test]
#[ignore = "needs Chromium"]
fn grammar_text_stays_text() {
    let script = r##"seen.push(...["#input code", ".terminal text", "#stack code"]
        .map((selector) => text(selector).map((it) => it.trim()).join(" ")));"##;
    let tokens = r##"</script> <!-- " | =1+1 &lt; \ a,b "<img src=x>""##;
    let expected = [format!("{tokens} $"), tokens.to_owned(), format!("{tokens} $")];
    assert_eq!(visit(&file(MARKUP), MARKUP_INPUT, "#step=2", script), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_table_scrolls_to_each_cell() {
    let script = r##"
        let hidden = 0;
        for (let step = 0; step < slider.max; step++, click("next")) {
          const lit = document.querySelector(".lit");
          if (!lit?.textContent || !isInView(lit)) hidden++;
        }
        const page = document.documentElement;
        const overflows = page.scrollWidth > page.clientWidth;
        seen.push(...text("#action"), `${hidden} hidden`, `${overflows}`);"##;
    let expected = ["accept", "0 hidden", "false"];
    let lua = "for i = 1, 2 do print(i * 2 + 1, {x = 'y'}) end";
    assert_eq!(visit(&project("examples/lua/grammar.rs"), lua, "", script), expected);
    let chain: String = (0..300).map(|n| format!("R{n} -> t{n} | R{}\n", n + 1)).collect();
    assert_eq!(visit(&file(chain + "R300 -> end"), "t60", "", script), expected);
}
