//! Uses a library's parser without depending on ll1.

use library::version::{parts, Token};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert_eq!(parts().parse("1.20.3")?, [1, 20, 3]);
    assert!(parts().parse("1.").unwrap_err().expected().eq([Token::Number]));
    Ok(())
}
