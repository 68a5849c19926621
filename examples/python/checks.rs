//! What the grammar leaves to its actions: the forms of targets, and the order within lists.

use super::ast::{Argument, Expr, Expression, Parameter};

pub type Checked<T> = Result<T, &'static str>;

/// What `+=` or an annotation may have on its left.
pub fn single_target(target: Expression<'_>) -> Checked<Expression<'_>> {
    match target.kind {
        Expr::Name(_) | Expr::Attribute(..) | Expr::Subscript(..) => Ok(target),
        _ => Err("the target must be a name, an attribute or a subscript"),
    }
}

/// What `=`, `for` or `as` may assign to.
pub fn assignable(target: Expression<'_>) -> Checked<Expression<'_>> {
    match target.kind {
        Expr::Starred(inner) => assignable(inner).and(Ok(target)),
        Expr::Tuple(all) | Expr::List(all) => {
            all.iter().try_fold(target, |_, one| assignable(one)).and(Ok(target))
        }
        _ => single_target(target)
            .or(Err("only names, attributes and subscripts can be assigned to")),
    }
}

pub fn deletable(target: Expression<'_>) -> Checked<Expression<'_>> {
    match target.kind {
        Expr::Tuple(all) | Expr::List(all) => {
            all.iter().try_fold(target, |_, one| deletable(one)).and(Ok(target))
        }
        _ => single_target(target).or(Err("only names, attributes and subscripts can be deleted")),
    }
}

pub fn ordered_arguments<'a>(arguments: &'a [Argument<'a>]) -> Checked<&'a [Argument<'a>]> {
    let (mut has_keyword, mut has_double_star) = (false, false);
    for argument in arguments {
        match argument {
            Argument::Positional(_) if has_keyword || has_double_star => {
                return Err("a positional argument follows a keyword argument");
            }
            Argument::Star(_) if has_double_star => return Err("a `*` argument follows `**`"),
            Argument::Keyword(..) => has_keyword = true,
            Argument::DoubleStar(_) => has_double_star = true,
            Argument::Positional(_) | Argument::Star(_) => {}
        }
    }
    Ok(arguments)
}

pub fn ordered_parameters<'a>(parameters: &'a [Parameter<'a>]) -> Checked<&'a [Parameter<'a>]> {
    let (mut has_default, mut has_slash, mut has_star) = (false, false, false);
    for (position, parameter) in parameters.iter().enumerate() {
        let next = parameters.get(position + 1);
        match parameter {
            Parameter::Named(_, None) if has_default && !has_star => {
                return Err("a parameter without a default follows one with a default");
            }
            Parameter::Named(_, default) => has_default |= default.is_some(),
            Parameter::Slash if position == 0 || has_slash || has_star => {
                return Err("`/` stands once, behind a parameter and before any `*`");
            }
            Parameter::Slash => has_slash = true,
            Parameter::Star(_) if has_star => return Err("`*` stands only once"),
            Parameter::Star(None) if !matches!(next, Some(Parameter::Named(..))) => {
                return Err("a bare `*` needs a named parameter behind it");
            }
            Parameter::Star(_) => has_star = true,
            Parameter::DoubleStar(_) if next.is_some() => return Err("`**` must come last"),
            Parameter::DoubleStar(_) => {}
        }
    }
    Ok(parameters)
}

/// The patterns of a class pattern, each with its keyword if it has one.
pub fn ordered_patterns<K, P>(patterns: &[(Option<K>, P)]) -> Checked<&[(Option<K>, P)]> {
    match patterns.is_sorted_by_key(|(keyword, _)| keyword.is_some()) {
        true => Ok(patterns),
        false => Err("a positional pattern follows a keyword pattern"),
    }
}
