//! The grammar of Python 3.11. Its rules have the names that the language reference gives them.

use std::ops::Range;

use super::arena::Arena;
use super::ast::*;
use super::checks::*;
use super::guards::{brackets_items, ends_in_colon};
use super::layout::Layout;
use super::strings;

ll1::ll1_grammar! {
    /// Python 3.11.
    pub mod python {
        #![direct]
        #![lookahead(2)]
        use super::Comparison::*;
        use super::Operator::*;
        use super::*;

        state arena: Arena<'input>;
        filter Layout;

        skip regex(r"[ \t\f]+");
        skip Comment = regex(r"#[^\r\n]*");
        skip Continuation = regex(r"\\(\r\n?|\n)");
        #[label("the end of the line")] token Newline = regex(r"\r\n?|\n");
        #[label("an indented line")] token Indent;
        #[label("the end of the block")] token Dedent;

        #[label("a name")]
        #[soft("match", "case", "_")]
        token Name = regex(r"[_\p{XID_Start}]\p{XID_Continue}*");

        fragment Digits = regex(r"[0-9](_?[0-9])*");
        fragment Float = regex(r"(?x) ((?&Digits) \. (?&Digits)? | \. (?&Digits)) (?&Exponent)?
                                    | (?&Digits) (?&Exponent)");
        fragment Exponent = regex(r"[eE][+-]?(?&Digits)");
        #[label("a number")]
        token Number = regex(r"(?x) [1-9] (_?[0-9])* | 0 (_?0)* | (?&Float)
                                  | 0[bB] (_?[01])+ | 0[oO] (_?[0-7])+ | 0[xX] (_?[0-9a-fA-F])+");
        #[label("an imaginary number")]
        token Imaginary = regex(r"((?&Float)|(?&Digits))[jJ]");

        fragment Escape = regex(r"\\(\r\n|(?s:.))");
        fragment Quoted = regex(r#"(?x) '   ([^'\\\r\n] | (?&Escape))*       '
                                      | "   ([^"\\\r\n] | (?&Escape))*       "
                                      | ''' ('{0,2} ([^'\\] | (?&Escape)))*  '''
                                      | """ ("{0,2} ([^"\\] | (?&Escape)))*  """ "#);
        #[label("a string")] token String = regex("[rRuU]?(?&Quoted)");
        #[label("an f-string")] token FString = regex("([fF][rR]?|[rR][fF])(?&Quoted)");
        #[label("bytes")] token Bytes = regex("([bB][rR]?|[rR][bB])(?&Quoted)");

        // No rule takes these. The first keeps `'''a'` from being read as two strings.
        #[label("a string that does not end")] #[allow(unused)]
        token Unterminated = regex(r#"[rRuUfFbB]{0,2}('''|""")"#);
        #[label("an indentation that no open block has")] #[allow(unused)]
        token BadDedent;
        #[label("an indentation that mixes tabs and spaces")] #[allow(unused)]
        token BadTabs;

        /// A module.
        pub rule file -> Block<'input> = lines:statement* { arena.joined(&lines) };
        /// A field of an f-string, with brackets put around it.
        pub rule fstring -> Expression<'input> = value:star_expressions Newline { value };

        // Statements

        #[label("a statement")]
        #[recover(arena.one([arena.node(0..0, Stmt::Invalid)]))]
        rule statement -> Block<'input>
            = kind:compound_stmt                    { arena.one([arena.compound(span!(), kind)]) }
            | #[when(ends_in_colon)] kind:match_stmt { arena.one([arena.compound(span!(), kind)]) }
            | simple_stmts;
        rule simple_stmts -> Block<'input> = all:simple_stmt+ %% ";" Newline { arena.list(&all) };
        rule simple_stmt -> Statement<'input> = kind:small_stmt { arena.simple(span!(), kind) };

        // A target and an expression begin alike for any length, so actions check the targets.
        #[factor]
        rule small_stmt -> Stmt<'input>
            = first:star_expressions rest:("=" annotated_rhs)+  {? assignment(arena, first, rest) }
            | target:star_expressions op:augassign value:annotated_rhs
                {? single_target(target).map(|target| Stmt::Update(target, op, value)) }
            | target:star_expressions ":" hint:expression value:("=" annotated_rhs)?
                {? single_target(target).map(|target| Stmt::Annotate(target, hint, value)) }
            | value:(star_expressions | yield_expr)             { Stmt::Expression(value) }
            | "return" value:star_expressions?                  { Stmt::Return(value) }
            | "raise" what:(expression ("from" expression)?)?   { Stmt::Raise(what) }
            | "assert" test:expression why:("," expression)?    { Stmt::Assert(test, why) }
            | "del" targets:trailing<del_target>                { Stmt::Delete(targets) }
            | "global" names:commas<Name>                       { Stmt::Global(names) }
            | "nonlocal" names:commas<Name>                     { Stmt::Nonlocal(names) }
            | "import" modules:commas<(dotted_name ("as" Name)?)> { Stmt::Import(modules) }
            | "from" source:import_source "import" names:import_from_targets
                { Stmt::ImportFrom(source, names) }
            | "pass"        { Stmt::Pass }
            | "break"       { Stmt::Break }
            | "continue"    { Stmt::Continue };

        rule annotated_rhs -> Expression<'input> = yield_expr | star_expressions;
        rule augassign -> Operator
            = "+=" { Plus } | "-=" { Minus } | "*=" { Multiply } | "@=" { MatrixMultiply }
            | "/=" { Divide } | "//=" { FloorDivide } | "%=" { Modulo } | "**=" { Power }
            | "&=" { BitAnd } | "|=" { BitOr } | "^=" { BitXor }
            | "<<=" { ShiftLeft } | ">>=" { ShiftRight };

        rule import_source -> Source<'input>
            = module:dotted_name { Source { dots: 0, module } }
            | dots:("." | "...")+ module:dotted_name?
                { Source { dots: dots.concat().len(), module: module.unwrap_or_default() } };
        rule import_from_targets -> &'input [Alias<'input, Name<'input>>]
            = "(" trailing<(Name ("as" Name)?)> ")" | commas<(Name ("as" Name)?)> | "*" { &[] };
        rule dotted_name -> Path<'input> = names:Name+ % "." { arena.list(&names) };

        #[factor]
        rule compound_stmt -> Stmt<'input>
            = function_def | class_def | if_stmt | while_stmt | for_stmt | with_stmt | try_stmt;
        rule block -> Block<'input>
            = Newline Indent lines:statement+ Dedent { arena.joined(&lines) }
            | simple_stmts;
        rule else_block -> Block<'input> = body:("else" ":" block)? { body.unwrap_or_default() };

        rule decorators -> Expressions<'input> = all:decorator* { arena.list(&all) };
        rule decorator -> Expression<'input> = "@" value:named_expression Newline { value };
        rule class_def -> Stmt<'input>
            = decorators:decorators "class" name:Name bases:("(" arguments ")")? ":" body:block {
                let bases = bases.unwrap_or_default();
                Stmt::Class(decorators, arena.one(Class { name, bases, body }))
            };
        rule function_def -> Stmt<'input>
            = decorators:decorators is_async:is_async "def" name:Name
              "(" parameters:parameters<param, star_param> ")" returns:("->" expression)?
              ":" body:block {
                let function = Function { is_async, name, parameters, returns, body };
                Stmt::Function(decorators, arena.one(function))
            };
        rule is_async -> bool = "async" { true } | () { false };

        rule parameters<Param, StarParam> -> &'input [Parameter<'input>]
            = all:parameter<Param, StarParam>* %% "," {? ordered_parameters(arena.list(&all)) };
        rule parameter<Param, StarParam> -> Parameter<'input>
            = name:Param default:("=" expression)?  { Parameter::Named(name, default) }
            | "/"                                   { Parameter::Slash }
            | "*" name:StarParam?                   { Parameter::Star(name) }
            | "**" name:Param                       { Parameter::DoubleStar(name) };
        rule param -> Annotated<'input> = Name (":" expression)?;
        rule star_param -> Annotated<'input> = Name (":" star_expression)?;
        rule lambda_param -> Annotated<'input> = name:Name { (name, None) };

        rule if_stmt -> Stmt<'input>
            = "if" arms:(named_expression ":" block)+ % "elif" otherwise:else_block
                { Stmt::If(arena.list(&arms), otherwise) };
        rule while_stmt -> Stmt<'input>
            = "while" test:named_expression ":" body:block otherwise:else_block
                { Stmt::While(test, body, otherwise) };
        rule for_stmt -> Stmt<'input>
            = is_async:is_async "for" target:star_targets "in" values:star_expressions
              ":" body:block otherwise:else_block
                { Stmt::For(arena.one(For { is_async, target, values, body, otherwise })) };

        rule with_stmt -> Stmt<'input>
            = is_async:is_async "with" items:with_items ":" body:block
                { Stmt::With { is_async, items, body } };
        rule with_items -> &'input [WithItem<'input>]
            = #[when(brackets_items)] "(" trailing<with_item> ")" | commas<with_item>;
        rule with_item -> WithItem<'input> = expression ("as" star_target)?;

        rule try_stmt -> Stmt<'input>
            = "try" ":" body:block rest:try_clauses { Stmt::Try(arena.one(Try { body, ..rest })) };
        rule try_clauses -> Try<'input>
            = finally:finally_block { Try { finally, ..Try::default() } }
            | all:(except_block+ | except_star_block+) otherwise:else_block last:finally_block? {
                let (handlers, finally) = (arena.list(&all), last.unwrap_or_default());
                Try { body: &[], handlers, otherwise, finally }
            };
        rule except_block -> Handler<'input>
            = "except" caught:(expression ("as" Name)?)? ":" body:block
                { Handler { is_group: false, caught, body } };
        rule except_star_block -> Handler<'input>
            = "except" "*" caught:(expression ("as" Name)?) ":" body:block
                { Handler { is_group: true, caught: Some(caught), body } };
        rule finally_block -> Block<'input> = "finally" ":" block;

        // Patterns

        rule match_stmt -> Stmt<'input>
            = "match" subject:subject_expr ":" Newline Indent cases:case_block+ Dedent
                { Stmt::Match(subject, arena.list(&cases)) };
        #[factor]
        rule subject_expr -> Expression<'input>
            = all:sequence<star_named_expression> { arena.node(span!(), Expr::Tuple(all)) }
            | named_expression;
        rule case_block -> Case<'input>
            = "case" pattern:patterns guard:("if" named_expression)? ":" body:block
                { Case { pattern, guard, body } };

        #[factor]
        rule patterns -> Pattern<'input>
            = all:sequence<maybe_star_pattern> { arena.node(span!(), Pat::Sequence(all)) }
            | pattern;
        #[label("a pattern")]
        rule pattern -> Pattern<'input>
            = inner:or_pattern name:("as" pattern_capture_target)?
                { name.map_or(inner, |name| arena.node(span!(), Pat::As(inner, name))) };
        rule or_pattern -> Pattern<'input> = all:node<closed_pattern>+ % "|" {
            if let [only] = *all { only } else { arena.node(span!(), Pat::Or(arena.list(&all))) }
        };
        #[factor]
        rule closed_pattern -> Pat<'input>
            = "_"                                               { Pat::Wildcard }
            | value:literal_expr                                { Pat::Value(value) }
            | path:name_or_attr                                 { capture_or_value(path) }
            | class:name_or_attr "(" all:class_argument* %% "," ")"
                {? ordered_patterns(arena.list(&all)).map(|all| Pat::Class(class, all)) }
            | "(" inner:pattern ")"                             { inner.kind }
            | "(" all:sequence<maybe_star_pattern>? ")" { Pat::Sequence(all.unwrap_or_default()) }
            | "[" all:maybe_star_pattern* %% "," "]"            { Pat::Sequence(arena.list(&all)) }
            | "{" "**" rest:pattern_capture_target ","? "}"     { Pat::Mapping(&[], Some(rest)) }
            | "{" pairs:key_value_pattern+ % "," rest:("," "**" pattern_capture_target)? ","? "}"
                { Pat::Mapping(arena.list(&pairs), rest) }
            | "{" "}"                                           { Pat::Mapping(&[], None) };

        rule pattern_capture_target -> Name<'input> = Name - "_";
        rule name_or_attr -> Expression<'input>
            = #[left] a:name_or_attr "." name:Name { arena.node(span!(), Expr::Attribute(a, name)) }
            | name:Name - "_"                      { arena.node(span!(), Expr::Name(name)) };
        rule maybe_star_pattern -> Pattern<'input> = node<star_pattern> | pattern;
        rule star_pattern -> Pat<'input>
            = "*" name:Name { Pat::Star((name != "_").then_some(name)) };
        rule key_value_pattern -> (Expression<'input>, Pattern<'input>)
            = (literal_expr | attr) ":" pattern;
        rule attr -> Expression<'input> = path:name_or_attr {? dotted(path) };
        rule class_argument -> (Option<Name<'input>>, Pattern<'input>) = (Name "=")? pattern;

        #[factor]
        rule literal_expr -> Expression<'input>
            = signed<Imaginary> | signed<Number> | node<strings> | node<constant>
            | real:signed<Number> op:sign imaginary:number<Imaginary>
                { arena.node(span!(), Expr::Binary(real, op, imaginary)) };
        rule signed<Digits> -> Expression<'input>
            = number<Digits>
            | "-" value:number<Digits> { arena.node(span!(), Expr::Unary(Minus, value)) };

        // Expressions

        #[label("an expression")]
        rule expression -> Expression<'input>
            = a:disjunction rest:("if" disjunction "else" expression)?
                { rest.map_or(a, |(test, b)| arena.node(span!(), Expr::Conditional(a, test, b))) }
            | "lambda" all:parameters<lambda_param, lambda_param> ":" body:expression
                { arena.node(span!(), Expr::Lambda(all, body)) };
        rule yield_expr -> Expression<'input>
            = "yield" "from" value:expression   { arena.node(span!(), Expr::YieldFrom(value)) }
            | "yield" value:star_expressions?   { arena.node(span!(), Expr::Yield(value)) };

        rule star_expressions -> Expression<'input> = tuple_or<star_expression>;
        rule star_expression -> Expression<'input> = starred<bitwise_or> | expression;
        rule star_named_expression -> Expression<'input> = starred<bitwise_or> | named_expression;
        rule named_expression -> Expression<'input>
            = name:Name ":=" value:expression { arena.node(span!(), Expr::Named(name, value)) }
            | expression;

        #[label("an expression")]
        rule disjunction -> Expression<'input>
            = #[left(1)] a:disjunction "or" b:disjunction   { binary(arena, span!(), a, Or, b) }
            | #[left(2)] a:disjunction "and" b:disjunction  { binary(arena, span!(), a, And, b) }
            | #[prefix(3)] "not" a:disjunction  { arena.node(span!(), Expr::Unary(Not, a)) }
            | a:bitwise_or rest:(compare_op bitwise_or)* {
                if rest.is_empty() { return a; }
                arena.node(span!(), Expr::Compare(a, arena.list(&rest)))
            };
        rule compare_op -> Comparison
            = "==" { Equal } | "<" { Less } | "<=" { LessOrEqual } | "in" { In } | "is" { Is }
            | "!=" { NotEqual } | ">" { Greater } | ">=" { GreaterOrEqual }
            | "not" "in" { NotIn } | "is" "not" { IsNot };

        #[label("an expression")]
        rule bitwise_or -> Expression<'input>
            = #[left(1)] a:bitwise_or "|" b:bitwise_or      { binary(arena, span!(), a, BitOr, b) }
            | #[left(2)] a:bitwise_or "^" b:bitwise_or      { binary(arena, span!(), a, BitXor, b) }
            | #[left(3)] a:bitwise_or "&" b:bitwise_or      { binary(arena, span!(), a, BitAnd, b) }
            | #[left(4)] a:bitwise_or op:shift b:bitwise_or { binary(arena, span!(), a, op, b) }
            | #[left(5)] a:bitwise_or op:sign b:bitwise_or  { binary(arena, span!(), a, op, b) }
            | #[left(6)] a:bitwise_or op:scale b:bitwise_or { binary(arena, span!(), a, op, b) }
            | #[prefix(7)] op:unary a:bitwise_or        { arena.node(span!(), Expr::Unary(op, a)) }
            | #[right(8)] a:bitwise_or "**" b:bitwise_or    { binary(arena, span!(), a, Power, b) }
            | "await" a:primary                         { arena.node(span!(), Expr::Await(a)) }
            | primary;
        rule shift -> Operator = "<<" { ShiftLeft } | ">>" { ShiftRight };
        rule sign -> Operator = "+" { Plus } | "-" { Minus };
        rule scale -> Operator
            = "*" { Multiply } | "/" { Divide } | "//" { FloorDivide } | "%" { Modulo }
            | "@" { MatrixMultiply };
        rule unary -> Operator = sign | "~" { BitNot };

        #[factor]
        rule primary -> Expression<'input>
            = #[left] a:primary "." name:Name   { arena.node(span!(), Expr::Attribute(a, name)) }
            | #[left] a:primary "(" all:arguments ")"   { arena.node(span!(), Expr::Call(a, all)) }
            | #[left] a:primary only:node<genexp>
                { arena.node(span!(), Expr::Call(a, arena.one([Argument::Positional(only)]))) }
            | #[left] a:primary "[" index:tuple_or<slice> "]"
                { arena.node(span!(), Expr::Subscript(a, index)) }
            | name:Name                         { arena.node(span!(), Expr::Name(name)) }
            | atom;
        rule arguments -> &'input [Argument<'input>]
            = all:argument* %% "," {? ordered_arguments(arena.list(&all)) };
        rule argument -> Argument<'input>
            = value:named_expression            { Argument::Positional(value) }
            | name:Name "=" value:expression    { Argument::Keyword(name, value) }
            | "*" value:expression              { Argument::Star(value) }
            | "**" value:expression             { Argument::DoubleStar(value) };
        #[factor]
        rule slice -> Expression<'input>
            = start:expression? ":" stop:expression? step:(":" expression?)?
                { arena.node(span!(), Expr::Slice([start, stop, step.flatten()])) }
            | named_expression | starred<expression>;

        #[factor]
        rule atom -> Expression<'input>
            = node<constant> | node<strings> | number<Number> | number<Imaginary>
            | "..." { arena.node(span!(), Expr::Ellipsis) }
            | group | node<tuple> | node<genexp>
            | node<list> | node<listcomp>
            | node<dict> | node<set> | node<dictcomp> | node<setcomp>;
        rule constant -> Expr<'input>
            = "True" { Expr::Boolean(true) } | "False" { Expr::Boolean(false) }
            | "None" { Expr::None };
        rule number<Digits> -> Expression<'input>
            = digits:Digits { arena.node(span!(), Expr::Number(digits)) };
        rule strings -> Expr<'input>
            = first:string rest:string*
                { Expr::String(if rest.is_empty() { first } else { adjacent(arena, first, rest) }) }
            | all:bytes+ { Expr::Bytes(arena.joined(&all)) };
        rule string -> &'input [Piece<'input>]
            = text:String   {? strings::string(arena, text) }
            | text:FString  {? strings::formatted(arena, text, span!().start) };
        rule bytes -> &'input [u8] = text:Bytes {? strings::bytes(arena, text) };

        rule group -> Expression<'input> = "(" (yield_expr | named_expression) ")";
        rule tuple -> Expr<'input>
            = "(" all:sequence<star_named_expression>? ")" { Expr::Tuple(all.unwrap_or_default()) };
        rule list -> Expr<'input>
            = "[" all:star_named_expression* %% "," "]" { Expr::List(arena.list(&all)) };
        rule set -> Expr<'input> = "{" all:trailing<star_named_expression> "}" { Expr::Set(all) };
        rule dict -> Expr<'input>
            = "{" all:double_starred_kvpair* %% "," "}" { Expr::Dict(arena.list(&all)) };
        rule double_starred_kvpair -> Entry<'input>
            = "**" value:bitwise_or { Entry::DoubleStar(value) } | kvpair;
        rule kvpair -> Entry<'input>
            = key:expression ":" value:expression { Entry::Pair(key, value) };

        rule genexp -> Expr<'input>
            = "(" one:named_expression all:for_if_clauses ")" { Expr::Generator(one, all) };
        rule listcomp -> Expr<'input>
            = "[" one:named_expression all:for_if_clauses "]" { Expr::ListComprehension(one, all) };
        rule setcomp -> Expr<'input>
            = "{" one:named_expression all:for_if_clauses "}" { Expr::SetComprehension(one, all) };
        rule dictcomp -> Expr<'input>
            = "{" one:kvpair all:for_if_clauses "}"
                { Expr::DictComprehension(arena.one(one), all) };
        rule for_if_clauses -> Clauses<'input> = all:for_if_clause+ { arena.list(&all) };
        rule for_if_clause -> Clause<'input>
            = is_async:is_async "for" target:star_targets "in" values:disjunction
              tests:("if" disjunction)*
                { Clause { is_async, target, values, conditions: arena.list(&tests) } };

        // Targets

        rule star_targets -> Expression<'input> = tuple_or<star_target>;
        rule star_target -> Expression<'input>
            = target:(starred<primary> | primary) {? assignable(target) };
        rule del_target -> Expression<'input> = target:primary {? deletable(target) };

        // Shapes that many rules have

        rule node<X: T> -> &'input Node<T> = kind:X { arena.node(span!(), kind) };
        rule starred<X> -> Expression<'input>
            = "*" value:X { arena.node(span!(), Expr::Starred(value)) };
        rule commas<X: T> -> &'input [T] = all:X+ % "," { arena.list(&all) };
        rule trailing<X: T> -> &'input [T] = all:X+ %% "," { arena.list(&all) };
        /// A list with at least one comma.
        rule sequence<X: T> -> &'input [T]
            = first:X "," rest:X* %% "," { arena.joined(&[&[first], &rest]) };
        #[factor]
        rule tuple_or<X> -> Expression<'input>
            = X | all:sequence<X> { arena.node(span!(), Expr::Tuple(all)) };
    }
}

#[inline]
fn binary<'a>(
    arena: &Arena<'a>,
    span: Range<usize>,
    left: Expression<'a>,
    operator: Operator,
    right: Expression<'a>,
) -> Expression<'a> {
    arena.node(span, Expr::Binary(left, operator, right))
}

/// `first = rest[0] = rest[1]`: all but the last are targets.
fn assignment<'a>(
    arena: &Arena<'a>,
    first: Expression<'a>,
    mut rest: Vec<Expression<'a>>,
) -> Checked<Stmt<'a>> {
    let value = rest.pop().unwrap_or(first);
    let targets = arena.joined(&[&[first], &rest]);
    targets.iter().try_for_each(|target| assignable(target).map(drop))?;
    Ok(Stmt::Assign(targets, value))
}

fn adjacent<'a>(
    arena: &Arena<'a>,
    first: &'a [Piece<'a>],
    mut rest: Vec<&'a [Piece<'a>]>,
) -> &'a [Piece<'a>] {
    rest.insert(0, first);
    arena.joined(&rest)
}

fn capture_or_value(path: Expression<'_>) -> Pat<'_> {
    if let Expr::Name(name) = path.kind { Pat::Capture(name) } else { Pat::Value(path) }
}

fn dotted(path: Expression<'_>) -> Checked<Expression<'_>> {
    match path.kind {
        Expr::Name(_) => Err("a key in a pattern is a literal, or a name with a dot"),
        _ => Ok(path),
    }
}
