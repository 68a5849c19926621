//! The grammar of Lua.

use bumpalo::Bump;

use super::ast::{Attribute, Block, Bounds, Call, Expression, Field, Function, Name};
use super::ast::{Operator, Statement};
use super::lexical::{long_bracket, long_string, quoted_string};

ll1::ll1_grammar! {
    /// Lua 5.4.
    pub mod lua {
        #![bytes]
        #![direct]
        use super::Operator::*;
        use super::*;

        state arena: &'input Bump;

        skip regex(r"[ \t\r\n\v\f]+");
        // It must not match a line that opens a long comment, since the longest match wins.
        skip Comment = regex(r"--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?");
        #[extend(long_bracket)]
        skip LongComment = regex(r"--\[=*\[");

        #[label("a name")]
        token Name = regex(r"[A-Za-z_]\w*");
        #[label("a string")]
        token String = regex(r#"(?x) " ([^"\\\r\n] | \\(z\s* | \r\n? | \n\r? | .))* "
                                   | ' ([^'\\\r\n] | \\(z\s* | \r\n? | \n\r? | .))* ' "#);
        #[label("a long string")]
        #[extend(long_bracket)]
        token LongString = regex(r"\[=*\[");
        #[label("a number")]
        token Number = regex(r"(?xi) (\d+ \.? \d* | \. \d+) (e [+-]? \d+)?
                                   | 0x ([\da-f]+ \.? [\da-f]* | \. [\da-f]+) (p [+-]? \d+)?");
        // No rule takes it: it keeps `3x` and `1..2` from being read as several tokens.
        #[label("a malformed number")]
        #[allow(unused)]
        token Malformed = regex(r"(?xi) (\.? \d ([\d.] | e[+-])* | 0x ([\w.] | p[+-])*) [\w.]*");

        /// A whole file, after `without_preamble`.
        pub rule chunk -> Block<'input> = block;

        rule block -> Block<'input>
            = all:statement* last:return_statement? { joined(arena, &all, last.as_slice()) };
        rule return_statement -> Statement<'input>
            = "return" values:list<expression>? ";"? { Statement::Return(values.unwrap_or(&[])) };

        #[factor]
        rule statement -> Statement<'input>
            = ";"                                       { Statement::Empty }
            | "::" label:Name "::"                      { Statement::Label(label) }
            | "goto" label:Name                         { Statement::Goto(label) }
            | "break"                                   { Statement::Break }
            | "do" body:block "end"                     { Statement::Do(body) }
            | "while" test:expression body:loop_body    { Statement::While(test, body) }
            | "repeat" body:block "until" test:expression { Statement::Repeat(body, test) }
            | "if" arms:(expression "then" block)+ % "elseif" otherwise:("else" block)? "end"
                { Statement::If(arena.alloc_slice_copy(&arms), otherwise) }
            | "for" name:Name "=" bounds:bounds body:loop_body
                { Statement::NumericFor(name, bounds, body) }
            | "for" names:list<Name> "in" values:list<expression> body:loop_body
                { Statement::GenericFor(names, values, body) }
            | "function" path:Name+ % "." method:(":" Name)? function:function
                { Statement::Function(arena.alloc_slice_copy(&path), method, function) }
            | "local" "function" name:Name function:function
                { Statement::LocalFunction(name, function) }
            | "local" names:list<local> values:("=" list<expression>)?
                { Statement::Local(names, values.unwrap_or(&[])) }
            // A call and an assignment begin alike for any length, so actions check their forms.
            | targets:list<prefix> "=" values:list<expression>  {? assignment(targets, values) }
            | alone:prefix                                      {? call_statement(alone) };

        rule loop_body -> Block<'input> = "do" block "end";
        rule bounds -> &'input Bounds<'input>
            = start:expression "," limit:expression step:("," expression)?
                { arena.alloc(Bounds { start, limit, step }) };
        rule local -> (Name<'input>, Option<Attribute>) = Name ("<" attribute ">")?;
        rule attribute -> Attribute = name:Name {? attribute_named(name) };

        rule function -> &'input Function<'input>
            = "(" parameters:parameters? ")" body:block "end" {
                let (parameters, is_variadic) = parameters.unwrap_or_default();
                arena.alloc(Function { parameters, is_variadic, body })
            };
        #[lookahead(2)]
        rule parameters -> (&'input [Name<'input>], bool)
            = all:Name+ % "," dots:("," "...")? { (arena.alloc_slice_copy(&all), dots.is_some()) }
            | "..."                             { (&[], true) };

        rule expression -> Expression<'input>
            = #[left(1)]   a:expression "or" b:expression         { binary(arena, a, Or, b) }
            | #[left(2)]   a:expression "and" b:expression        { binary(arena, a, And, b) }
            | #[left(3)]   a:expression op:comparing b:expression { binary(arena, a, op, b) }
            | #[left(4)]   a:expression "|" b:expression          { binary(arena, a, BitOr, b) }
            | #[left(5)]   a:expression "~" b:expression          { binary(arena, a, BitXor, b) }
            | #[left(6)]   a:expression "&" b:expression          { binary(arena, a, BitAnd, b) }
            | #[left(7)]   a:expression op:shifting b:expression  { binary(arena, a, op, b) }
            | #[right(8)]  a:expression ".." b:expression         { binary(arena, a, Join, b) }
            | #[left(9)]   a:expression op:adding b:expression    { binary(arena, a, op, b) }
            | #[left(10)]  a:expression op:scaling b:expression   { binary(arena, a, op, b) }
            | #[prefix(11)] op:unary a:expression     { Expression::Unary(op, arena.alloc(a)) }
            | #[right(12)] a:expression "^" b:expression          { binary(arena, a, Power, b) }
            | "nil"                         { Expression::Nil }
            | "true"                        { Expression::Boolean(true) }
            | "false"                       { Expression::Boolean(false) }
            | "..."                         { Expression::Varargs }
            | digits:Number                 { Expression::Number(digits) }
            | "function" function:function  { Expression::Function(function) }
            | string | table | prefix;

        rule comparing -> Operator
            = "<" { Less } | "<=" { LessOrEqual } | "==" { Equal }
            | ">" { Greater } | ">=" { GreaterOrEqual } | "~=" { NotEqual };
        rule shifting -> Operator = "<<" { ShiftLeft } | ">>" { ShiftRight };
        rule adding -> Operator = "+" { Add } | "-" { Subtract };
        rule scaling -> Operator
            = "*" { Multiply } | "/" { Divide } | "//" { FloorDivide } | "%" { Modulo };
        rule unary -> Operator = "not" { Not } | "#" { Length } | "-" { Negate } | "~" { BitNot };

        // Lua's one ambiguity: a `(` continues a call even where it could begin a statement.
        #[greedy("(")]
        rule prefix -> Expression<'input>
            = #[left] table:prefix "." name:Name { Expression::Member(arena.alloc(table), name) }
            | #[left] table:prefix "[" key:expression "]"
                { Expression::Index(arena.alloc(table), arena.alloc(key)) }
            | #[left] callee:prefix method:(":" Name)? arguments:arguments
                { Expression::Call(arena.alloc(Call { callee, method, arguments })) }
            | "(" inner:expression ")"  { Expression::Bracketed(arena.alloc(inner)) }
            | name:Name                 { Expression::Name(name) };
        rule arguments -> &'input [Expression<'input>]
            = "(" all:list<expression>? ")" { all.unwrap_or(&[]) }
            | only:(string | table)         { arena.alloc([only]) };

        rule string -> Expression<'input>
            = text:String       {? quoted_string(arena, text).map(Expression::String) }
            | text:LongString   { Expression::String(long_string(arena, text)) };

        rule table -> Expression<'input>
            = "{" all:field* %% ("," | ";") "}" { Expression::Table(arena.alloc_slice_copy(&all)) };
        #[lookahead(2)]
        rule field -> Field<'input>
            = "[" key:expression "]" "=" value:expression   { Field::Keyed(key, value) }
            | name:Name "=" value:expression                { Field::Named(name, value) }
            | value:expression                              { Field::Positional(value) };

        rule list<Item: T> -> &'input [T] = all:Item+ % "," { arena.alloc_slice_copy(&all) };
    }
}

fn binary<'a>(
    arena: &'a Bump,
    left: Expression<'a>,
    operator: Operator,
    right: Expression<'a>,
) -> Expression<'a> {
    Expression::Binary(arena.alloc(left), operator, arena.alloc(right))
}

fn joined<'a, T: Copy>(arena: &'a Bump, front: &[T], back: &[T]) -> &'a [T] {
    arena.alloc_slice_fill_with(front.len() + back.len(), |position| {
        *front.get(position).unwrap_or_else(|| &back[position - front.len()])
    })
}

fn assignment<'a>(
    targets: &'a [Expression<'a>],
    values: &'a [Expression<'a>],
) -> Result<Statement<'a>, &'static str> {
    use Expression::{Index, Member, Name};
    match targets.iter().all(|target| matches!(target, Name(_) | Member(..) | Index(..))) {
        true => Ok(Statement::Assign(targets, values)),
        false => Err("only a variable or a field can be assigned to"),
    }
}

fn call_statement(expression: Expression<'_>) -> Result<Statement<'_>, &'static str> {
    match expression {
        Expression::Call(call) => Ok(Statement::Call(call)),
        _ => Err("this is no statement: it needs `=` and a value, or arguments"),
    }
}

fn attribute_named(name: Name<'_>) -> Result<Attribute, &'static str> {
    match name {
        b"const" => Ok(Attribute::Const),
        b"close" => Ok(Attribute::Close),
        _ => Err("the attributes are `const` and `close`"),
    }
}
