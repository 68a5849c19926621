//! Lines that fit a terminal.

/// `text` with each line that is longer than `width` broken at its spaces. What is moved down is
/// indented, and a word that is too long by itself stays whole.
pub fn wrap(text: &str, width: usize) -> String {
    const INDENTATION: &str = "    ";
    let mut lines = Vec::new();
    for mut rest in text.split('\n').map(str::to_owned) {
        while let Some((limit, next)) = rest.char_indices().nth(width) {
            let start = rest.len() - rest.trim_start().len();
            let spaces = rest.match_indices(' ').map(|(at, _)| at).filter(|&at| at > start);
            let fitting = spaces.clone().take_while(|&at| at < limit + next.len_utf8());
            // Quoted code stays in one piece if it can.
            let is_outside =
                |&at: &usize| at > limit / 2 && rest[..at].matches('`').count() % 2 == 0;
            let place = fitting.clone().filter(is_outside).last().or(fitting.last());
            let Some(place) = place.or(spaces.clone().next()) else { break };
            lines.push(rest[..place].trim_end().to_owned());
            rest = format!("{INDENTATION}{}", rest[place..].trim_start());
        }
        lines.push(rest);
    }
    lines.join("\n")
}
