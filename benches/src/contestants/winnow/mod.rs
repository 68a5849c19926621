//! winnow, tuned as its performance guide says: bytes, `dispatch!` and the `simd` feature.

pub mod calculator;
pub mod json;

use winnow::Parser;
use winnow::ascii::multispace0;
use winnow::error::EmptyError;
use winnow::stream::Stateful;

/// The bytes that are left, beside the whole text.
type Input<'input> = Stateful<&'input [u8], &'input str>;

/// The cheapest error type. A failed parse still knows its offset.
type Parsed<Output> = Result<Output, EmptyError>;

/// Parses all of `text`, or gives the offset of the error.
fn parse_all<'input, Output>(
    text: &'input str,
    parser: impl Parser<Input<'input>, Output, EmptyError>,
) -> Result<Output, usize> {
    match (multispace0, parser).parse(Input { input: text.as_bytes(), state: text }) {
        Ok((_, output)) => Ok(output),
        Err(error) => Err(error.offset()),
    }
}

/// What `parser` matches, cut from the whole text to save checking its UTF-8 again.
fn text_of<'input, Output>(
    mut parser: impl Parser<Input<'input>, Output, EmptyError>,
) -> impl Parser<Input<'input>, &'input str, EmptyError> {
    let offset = |input: &Input<'_>| input.state.len() - input.input.len();
    move |input: &mut Input<'input>| {
        let start = offset(input);
        parser.parse_next(input)?;
        Ok(&input.state[start..offset(input)])
    }
}
