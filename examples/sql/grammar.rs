//! The grammar of SQLite 3.40. Its rules follow the syntax diagrams in SQLite's manual.

use bumpalo::Bump;

use super::ast::*;

ll1::ll1_grammar! {
    /// SQL as SQLite reads it.
    pub mod sql {
        #![nocase]
        #![direct]
        use super::*;

        state arena: &'input Bump;

        skip regex(r"[ \t\r\n\f]+");
        // The end of the input also ends a comment, unless that is only `/*`.
        skip Comment = regex(r"--[^\n]*|/\*(([^*]|\*+[^*/])+(\*+/?)?|\*+/?)");

        fragment InWord = regex("[A-Za-z0-9_$[:^ascii:]]");

        // Every other keyword may be used as a name.
        #[soft(except(
            "add", "all", "alter", "and", "as", "autoincrement", "between", "case", "check",
            "collate", "commit", "constraint", "create", "default", "deferrable", "delete",
            "distinct", "drop", "else", "escape", "except", "exists", "foreign", "from", "group",
            "having", "in", "index", "insert", "intersect", "into", "is", "isnull", "join", "limit",
            "not", "nothing", "notnull", "null", "on", "or", "order", "primary", "references",
            "returning", "select", "set", "table", "then", "to", "transaction", "union", "unique",
            "update", "using", "values", "when", "where",
        ))]
        #[label("a name")]
        token Id = regex(r#"(?x) [A-Za-z_[:^ascii:]] (?&InWord)*
                               | ("[^"]*")+ | (`[^`]*`)+ | \[ [^\]]* \] "#);
        #[label("a string")]
        token String = regex("('[^']*')+");
        #[label("a blob")]
        token Blob = regex("[xX]'([0-9a-fA-F]{2})*'");
        // No rule takes it: it keeps `x'1'` from being read as a name and a string.
        #[label("a malformed blob")]
        #[allow(unused)]
        token MalformedBlob = regex("[xX]'[^']*'");
        #[label("a number")]
        #[not_before(r"\.|(?&InWord)")]
        token Number = regex(r"(?x) ([0-9]+ \.? [0-9]* | \. [0-9]+) ([eE] [+-]? [0-9]+)?
                                  | 0 [xX] [0-9a-fA-F]+");
        #[label("a parameter")]
        token Parameter = regex(r"\?[0-9]*|[:@$](::)*(?&InWord)((?&InWord)|::)*(\([^)\s]*\))?");

        /// Any number of statements, with `;` between them.
        pub rule script -> &'input [Statement<'input>]
            = ";"* all:statement* %% (";"+) { arena.alloc_slice_copy(&all) };

        /// One statement, and perhaps a `;`.
        pub rule single_statement -> Statement<'input> = statement:statement ";"* { statement };

        #[label("a statement")]
        rule statement -> Statement<'input>
            = "explain" plan:("query" "plan")? command:command
                { Statement::Explain { is_plan: plan.is_some(), command: arena.alloc(command) } }
            | command;

        #[factor]
        rule command -> Statement<'input>
            = row_statement
            | it:create_table               { Statement::CreateTable(it) }
            | it:create_index               { Statement::CreateIndex(it) }
            | it:create_view                { Statement::CreateView(it) }
            | it:create_trigger             { Statement::CreateTrigger(it) }
            | it:create_virtual_table       { Statement::CreateVirtualTable(it) }
            | "alter" "table" table:qualified_name change:alteration
                { Statement::AlterTable(table, arena.alloc(change)) }
            | "drop" kind:object_kind if_exists:if_exists name:qualified_name
                { Statement::Drop { kind, if_exists, name } }
            | "begin" locking:locking? transaction?             { Statement::Begin(locking) }
            | ("commit" | "end") transaction?                   { Statement::Commit }
            | "rollback" transaction? to:("to" savepoint)?      { Statement::Rollback(to) }
            | "savepoint" name:name                             { Statement::Savepoint(name) }
            | "release" name:savepoint                          { Statement::Release(name) }
            | "attach" file:database "as" schema:expr key:("key" expr)?
                { Statement::Attach(arena.alloc(Attach { file, schema, key })) }
            | "detach" schema:database          { Statement::Detach(arena.alloc(schema)) }
            | "analyze" name:qualified_name?    { Statement::Analyze(name) }
            | "reindex" name:qualified_name?    { Statement::Reindex(name) }
            | "vacuum" schema:name? into:("into" boxed<expr>)?
                { Statement::Vacuum { schema, into } }
            | "pragma" name:qualified_name value:(equals pragma_value | "(" pragma_value ")")?
                { Statement::Pragma(name, value) };

        // All four may begin with a `with` clause, of any length.
        #[factor]
        rule row_statement -> Statement<'input>
            = it:select { Statement::Select(it) } | it:insert { Statement::Insert(it) }
            | it:update { Statement::Update(it) } | it:delete { Statement::Delete(it) };

        rule object_kind -> ObjectKind
            = "table" { ObjectKind::Table } | "index" { ObjectKind::Index }
            | "view" { ObjectKind::View } | "trigger" { ObjectKind::Trigger };
        rule if_exists -> bool = test:("if" "exists")? { test.is_some() };
        rule locking -> Locking
            = "deferred" { Locking::Deferred }
            | "immediate" { Locking::Immediate }
            | "exclusive" { Locking::Exclusive };
        rule transaction = "transaction" name?;
        rule savepoint -> Name<'input> = "savepoint"? name:name { name };
        rule database -> Expr<'input> = "database"? file:expr { file };
        rule pragma_value -> PragmaValue<'input>
            = number:signed_number                  { PragmaValue::Number(number) }
            | name:name                             { PragmaValue::Name(name) }
            | word:("on" | "delete" | "default")    { PragmaValue::Name(Name(word)) };

        // Names

        #[label("a name")]
        rule name -> Name<'input> = text:(Id | String) { Name(text) };
        rule qualified_name -> &'input QualifiedName<'input>
            = first:name second:("." name)? { arena.alloc(QualifiedName::new(first, second)) };
        rule names -> &'input [Name<'input>] = "(" list<name> ")";
        // Where nothing announces a name, the words that go on with a `from` clause are none.
        rule word -> Name<'input>
            = text:Id - ("cross" | "full" | "indexed" | "inner" | "left" | "natural" | "outer"
                         | "right") { Name(text) };
        #[label("a name")]
        rule bare_name -> Name<'input> = word | text:String { Name(text) };
        rule alias -> Name<'input> = "as" name | bare_name;

        // Queries

        #[label("a query")]
        rule select -> &'input Select<'input>
            = with:with? body:compound_select { arena.alloc(Select { with, body }) };
        rule with -> &'input With<'input>
            = "with" recursive:"recursive"? tables:list<common_table>
                { arena.alloc(With { is_recursive: recursive.is_some(), tables }) };
        rule common_table -> CommonTable<'input>
            = name:name columns:or_none<names> "as" materialized:materialized? "(" query:select ")"
                { CommonTable { name, columns, materialized, query } };
        rule materialized -> bool = not:"not"? "materialized" { not.is_none() };

        rule compound_select -> Compound<'input>
            = first:select_core rest:(compound_operator select_core)*
                { Compound { first, rest: arena.alloc_slice_copy(&rest) } };
        rule compound_operator -> CompoundOperator
            = "union" all:"all"?    { CompoundOperator::Union { all: all.is_some() } }
            | "intersect"           { CompoundOperator::Intersect }
            | "except"              { CompoundOperator::Except };
        rule select_core -> SelectCore<'input>
            = "select" is_distinct:distinctness columns:list<result_column> from:from?
              condition:where? group_by:or_none<("group" "by" list<expr>)>
              having:("having" boxed<expr>)? windows:or_none<("window" list<named_window>)>
              wanted:rows_wanted
                { SelectCore::Query(arena.alloc(Query {
                    is_distinct, columns, from, condition, group_by, having, windows, wanted,
                })) }
            | "values" rows:list<("(" list<expr> ")")> { SelectCore::Values(rows) };
        rule distinctness -> bool = "distinct" { true } | "all"? { false };
        rule where -> &'input Expr<'input> = "where" boxed<expr>;

        // Three tokens tell `t.*` from `t.a`, and the alias `window` from a clause.
        #[lookahead(3)]
        rule result_column -> ResultColumn<'input>
            = "*"                               { ResultColumn::All }
            | table:name "." "*"                { ResultColumn::AllOf(table) }
            | value:expr alias:column_alias?    { ResultColumn::Expr(value, alias) };
        rule column_alias -> Name<'input>
            = "as" name
            | text:String { Name(text) }
            | text:Id - ("cross" | "full" | "indexed" | "inner" | "left" | "natural" | "outer"
                         | "right" | "glob" | "like" | "match" | "regexp") { Name(text) };

        rule from -> &'input Join<'input> = "from" join;
        rule join -> &'input Join<'input>
            = first:join_term rest:(join_operator join_term)*
                { arena.alloc(Join { first, rest: arena.alloc_slice_copy(&rest) }) };
        // An `on` belongs to the join, even where it could begin the `on conflict` of an `insert`.
        rule join_term -> JoinTerm<'input>
            = source:source #[greedy("on")] constraint:join_constraint?
                { JoinTerm { source, constraint } };
        rule join_operator -> JoinOperator<'input>
            = ","       { JoinOperator::Comma }
            | "join"    { JoinOperator::Join(&[]) }
            | first:join_word more:(later_join_word later_join_word?)? "join"
                { join_words(arena, first, more) };
        rule join_word -> JoinWord<'input>
            = "natural" { JoinWord::Natural } | "cross" { JoinWord::Cross }
            | "inner" { JoinWord::Inner } | "outer" { JoinWord::Outer }
            | "left" { JoinWord::Left } | "right" { JoinWord::Right } | "full" { JoinWord::Full };
        rule later_join_word -> JoinWord<'input>
            = join_word | name:name { JoinWord::Unknown(name) };
        rule join_constraint -> JoinConstraint<'input>
            = "on" condition:boxed<expr>    { JoinConstraint::On(condition) }
            | "using" columns:names         { JoinConstraint::Using(columns) };

        #[factor]
        #[lookahead(3)]
        rule source -> &'input Source<'input>
            = name:qualified_name alias:alias? indexing:indexing?
                { arena.alloc(Source::Table(Table { name, alias, indexing })) }
            | name:qualified_name arguments:arguments alias:alias?
                { arena.alloc(Source::Function { name, arguments, alias }) }
            | "(" query:select ")" alias:alias?     { arena.alloc(Source::Query(query, alias)) }
            | "(" inner:join ")" alias:alias?       { arena.alloc(Source::Join(inner, alias)) };
        rule indexing -> Indexing<'input>
            = "indexed" "by" index:name { Indexing::By(index) }
            | "not" "indexed"           { Indexing::Not };

        rule rows_wanted -> RowsWanted<'input>
            = order_by:or_none<order_by> limit:boxed<limit>? { RowsWanted { order_by, limit } };
        rule order_by -> &'input [OrderingTerm<'input>] = "order" "by" list<ordering_term>;
        rule ordering_term -> OrderingTerm<'input>
            = value:expr direction:direction? nulls:("nulls" nulls)?
                { OrderingTerm { value, direction, nulls } };
        rule direction -> Direction = "asc" { Direction::Up } | "desc" { Direction::Down };
        rule nulls -> Nulls = "first" { Nulls::First } | "last" { Nulls::Last };
        #[factor]
        rule limit -> Limit<'input>
            = "limit" count:expr offset:("offset" expr)? { Limit { count, offset } }
            | "limit" skipped:expr "," count:expr  { Limit { count, offset: Some(skipped) } };

        // Windows

        rule named_window -> (Name<'input>, &'input Window<'input>) = name "as" window;
        rule window -> &'input Window<'input>
            = "(" base:name? partition_by:or_none<("partition" "by" list<expr>)>
              order_by:or_none<order_by> frame:boxed<frame>? ")"
                { arena.alloc(Window { base, partition_by, order_by, frame }) };
        #[factor]
        rule frame -> Frame<'input>
            = unit:frame_unit start:bound<"preceding"> exclude:exclusion?
                { Frame { unit, start, end: Bound::CurrentRow, exclude } }
            | unit:frame_unit "between" start:bound<"preceding"> "and" end:bound<"following">
              exclude:exclusion?
                { Frame { unit, start, end, exclude } };
        rule frame_unit -> FrameUnit
            = "range" { FrameUnit::Range } | "rows" { FrameUnit::Rows }
            | "groups" { FrameUnit::Groups };
        #[factor]
        rule bound<Side> -> Bound<'input>
            = "unbounded" Side              { Bound::Unbounded }
            | "current" "row"               { Bound::CurrentRow }
            | distance:expr "preceding"     { Bound::Preceding(arena.alloc(distance)) }
            | distance:expr "following"     { Bound::Following(arena.alloc(distance)) };
        #[factor]
        rule exclusion -> Exclusion
            = "exclude" "no" "others"   { Exclusion::NoOthers }
            | "exclude" "current" "row" { Exclusion::CurrentRow }
            | "exclude" "group"         { Exclusion::Group }
            | "exclude" "ties"          { Exclusion::Ties };

        // Changes to rows

        rule insert -> &'input Insert<'input>
            = with:with? on_conflict:insert_verb "into" table:qualified_name alias:("as" name)?
              columns:or_none<names> rows:inserted_rows returning:returning
                { arena.alloc(Insert {
                    with, on_conflict, table, alias, columns, rows, returning,
                }) };
        rule insert_verb -> Option<Resolution>
            = "insert" ("or" resolution)? | "replace" { Some(Resolution::Replace) };
        rule inserted_rows -> InsertedRows<'input>
            = query:select upserts:upsert*  {? selected_rows(arena, query, &upserts) }
            | "default" "values"            { InsertedRows::Defaults };
        rule upsert -> Upsert<'input>
            = "on" "conflict" target:(indexed_columns where?)? "do" action:upsert_action
                { Upsert { target, action } };
        rule upsert_action -> UpsertAction<'input>
            = "nothing"                                 { UpsertAction::Nothing }
            | "update" "set" set:list<assignment> condition:where?
                { UpsertAction::Update { set, condition } };

        rule update -> &'input Update<'input>
            = with:with? "update" on_conflict:("or" resolution)? table:target
              "set" set:list<assignment> from:from?
              condition:where? returning:returning wanted:rows_wanted
                { arena.alloc(Update {
                    with, on_conflict, table, set, from, condition, returning, wanted,
                }) };
        rule assignment -> Assignment<'input>
            = one:name equals value:expr      { Assignment { columns: arena.alloc([one]), value } }
            | columns:names equals value:expr { Assignment { columns, value } };

        rule delete -> &'input Delete<'input>
            = with:with? "delete" "from" table:target condition:where?
              returning:returning wanted:rows_wanted
                { arena.alloc(Delete { with, table, condition, returning, wanted }) };

        rule target -> &'input Table<'input>
            = name:qualified_name alias:("as" name)? indexing:indexing?
                { arena.alloc(Table { name, alias, indexing }) };
        rule returning -> &'input [ResultColumn<'input>]
            = or_none<("returning" list<result_column>)>;
        rule resolution -> Resolution
            = "rollback" { Resolution::Rollback } | "abort" { Resolution::Abort }
            | "fail" { Resolution::Fail } | "ignore" { Resolution::Ignore }
            | "replace" { Resolution::Replace };

        // Tables

        rule create_table -> &'input CreateTable<'input>
            = "create" is_temporary:temporary "table" name:new_name body:table_body
                { arena.alloc(CreateTable { is_temporary, name, body }) };
        rule temporary -> bool = word:("temp" | "temporary")? { word.is_some() };
        rule new_name -> NewName<'input>
            = test:("if" "not" "exists")? name:qualified_name
                { NewName { if_not_exists: test.is_some(), name } };

        // The token behind a comma says whether a column or a constraint follows.
        #[lookahead(2)]
        rule table_body -> TableBody<'input>
            = "as" query:select { TableBody::Query(query) }
            | "(" columns:column+ % "," constraints:("," table_constraint+ % (","?))? ")"
              options:(","? table_option+ % ",")?
                { TableBody::Columns {
                    columns: arena.alloc_slice_copy(&columns),
                    constraints: arena.alloc_slice_copy(&constraints.unwrap_or_default()),
                    options: arena.alloc_slice_copy(&options.unwrap_or_default().1),
                } };
        rule table_option -> TableOption<'input>
            = "without" name:name { TableOption::Without(name) }
            | name:name           { TableOption::Plain(name) };

        // The words of a type end where `generated always as` begins.
        #[lookahead(3)]
        rule column -> Column<'input>
            = name:name declared_type:type_name? all:column_constraint*
                { Column { name, declared_type, constraints: arena.alloc_slice_copy(&all) } };
        #[lookahead(3)]
        rule type_name -> &'input TypeName<'input>
            = words:bare_name+ size:("(" signed_number ("," signed_number)? ")")?
                { arena.alloc(TypeName { words: arena.alloc_slice_copy(&words), size }) };
        rule signed_number -> SignedNumber<'input>
            = sign:("+" | "-")? digits:Number
                { SignedNumber { is_negative: sign == Some("-"), digits } };

        #[lookahead(2)]
        rule column_constraint -> ColumnConstraint<'input>
            = "constraint" name:name                { ColumnConstraint::Name(name) }
            | "primary" "key" direction:direction? on_conflict:on_conflict?
              autoincrement:autoincrement
                { ColumnConstraint::PrimaryKey { direction, on_conflict, autoincrement } }
            | "null" on_conflict?                   { ColumnConstraint::Null }
            | "not" "null" on_conflict:on_conflict? { ColumnConstraint::NotNull(on_conflict) }
            | "unique" on_conflict:on_conflict?     { ColumnConstraint::Unique(on_conflict) }
            | "check" "(" condition:expr ")"        { ColumnConstraint::Check(condition) }
            | "default" value:default_value         { ColumnConstraint::Default(value) }
            | "collate" collation:bare_name         { ColumnConstraint::Collate(collation) }
            | parent:references                     { ColumnConstraint::References(parent) }
            | deferral:deferral                     { ColumnConstraint::Deferral(deferral) }
            | ("generated" "always")? "as" "(" value:expr ")" storage:word?
                { ColumnConstraint::Generated { value, storage } };
        rule default_value -> Expr<'input>
            = "(" expr ")" | constant
            | "+" value:constant    { unary(arena, UnaryOperator::Plus, value) }
            | "-" value:constant    { unary(arena, UnaryOperator::Minus, value) }
            | word:word             { Expr::Name(word) };
        rule constant -> Expr<'input> = literal | text:String { Expr::String(text) };
        rule on_conflict -> Resolution = "on" "conflict" resolution;
        rule autoincrement -> bool = word:"autoincrement"? { word.is_some() };

        rule table_constraint -> TableConstraint<'input>
            = "constraint" name:name { TableConstraint::Name(name) }
            | "primary" "key" "(" columns:list<ordering_term> autoincrement:autoincrement ")"
              on_conflict:on_conflict?
                { TableConstraint::PrimaryKey { columns, on_conflict, autoincrement } }
            | "unique" columns:indexed_columns on_conflict:on_conflict?
                { TableConstraint::Unique(columns, on_conflict) }
            | "check" "(" condition:expr ")" on_conflict? { TableConstraint::Check(condition) }
            | "foreign" "key" columns:names parent:references deferral:deferral?
                { TableConstraint::ForeignKey { columns, parent, deferral } };

        rule references -> &'input Parent<'input>
            = "references" table:name columns:or_none<names> rules:key_rule*
                { arena.alloc(Parent { table, columns, rules: arena.alloc_slice_copy(&rules) }) };
        #[factor]
        rule key_rule -> KeyRule<'input>
            = "on" "insert" action:key_action   { KeyRule::OnInsert(action) }
            | "on" "update" action:key_action   { KeyRule::OnUpdate(action) }
            | "on" "delete" action:key_action   { KeyRule::OnDelete(action) }
            | "match" name:name                 { KeyRule::Match(name) };
        #[factor]
        rule key_action -> KeyAction
            = "set" "null" { KeyAction::SetNull } | "set" "default" { KeyAction::SetDefault }
            | "cascade" { KeyAction::Cascade } | "restrict" { KeyAction::Restrict }
            | "no" "action" { KeyAction::NoAction };
        rule deferral -> Deferral
            = not:"not"? "deferrable" initially:("initially" timing)?
                { Deferral { is_deferrable: not.is_none(), initially } };
        rule timing -> Timing = "deferred" { Timing::Deferred } | "immediate" { Timing::Immediate };

        #[factor]
        rule alteration -> Alteration<'input>
            = "rename" "to" name:name                       { Alteration::Rename(name) }
            | "rename" "column"? old:name "to" new:name     { Alteration::RenameColumn(old, new) }
            | "add" "column"? column:column                 { Alteration::AddColumn(column) }
            | "drop" "column"? column:name                  { Alteration::DropColumn(column) };

        // Indexes, views, triggers and virtual tables

        rule create_index -> &'input CreateIndex<'input>
            = "create" unique:"unique"? "index" name:new_name "on" table:name
              columns:indexed_columns condition:where?
                { arena.alloc(CreateIndex {
                    is_unique: unique.is_some(), name, table, columns, condition,
                }) };
        rule indexed_columns -> &'input [OrderingTerm<'input>] = "(" list<ordering_term> ")";

        rule create_view -> &'input CreateView<'input>
            = "create" is_temporary:temporary "view" name:new_name columns:or_none<names>
              "as" query:select
                { arena.alloc(CreateView { is_temporary, name, columns, query }) };

        rule create_trigger -> &'input CreateTrigger<'input>
            = "create" is_temporary:temporary "trigger" name:new_name time:trigger_time
              event:trigger_event "on" table:qualified_name ("for" "each" "row")?
              condition:("when" boxed<expr>)? "begin" steps:(trigger_step ";")+ "end"
                { arena.alloc(CreateTrigger {
                    is_temporary, name, time, event, table, condition,
                    steps: arena.alloc_slice_copy(&steps),
                }) };
        rule trigger_time -> TriggerTime
            = "before"? { TriggerTime::Before } | "after" { TriggerTime::After }
            | "instead" "of" { TriggerTime::InsteadOf };
        rule trigger_event -> TriggerEvent<'input>
            = "delete" { TriggerEvent::Delete } | "insert" { TriggerEvent::Insert }
            | "update" columns:or_none<("of" list<name>)> { TriggerEvent::Update(columns) };
        rule trigger_step -> Statement<'input> = step:row_statement {? in_trigger(step) };

        rule create_virtual_table -> &'input CreateVirtualTable<'input>
            = "create" "virtual" "table" name:new_name "using" module:name
              arguments:or_none<module_arguments>
                { arena.alloc(CreateVirtualTable { name, module, arguments }) };
        rule module_arguments -> &'input [ModuleToken<'input>]
            = "(" all:module_token* ")" { arena.alloc_slice_copy(&all) };
        // Only its module knows what an argument means: any tokens will do whose brackets pair up.
        rule module_token -> ModuleToken<'input>
            = inner:module_arguments { ModuleToken::Bracketed(inner) }
            | text:(Id | String | Blob | Number | Parameter | reserved_word | sign)
                { ModuleToken::Token(text) };
        rule reserved_word -> &'input str
            = "add" | "all" | "alter" | "and" | "as" | "autoincrement" | "between" | "case"
            | "check" | "collate" | "commit" | "constraint" | "create" | "default" | "deferrable"
            | "delete" | "distinct" | "drop" | "else" | "escape" | "except" | "exists" | "foreign"
            | "from" | "group" | "having" | "in" | "index" | "insert" | "intersect" | "into" | "is"
            | "isnull" | "join" | "limit" | "not" | "nothing" | "notnull" | "null" | "on" | "or"
            | "order" | "primary" | "references" | "returning" | "select" | "set" | "table" | "then"
            | "to" | "transaction" | "union" | "unique" | "update" | "using" | "values" | "when"
            | "where";
        rule sign -> &'input str
            = "," | "." | ";" | "=" | "==" | "!=" | "<>" | "<" | "<=" | ">" | ">=" | "&" | "|"
            | "<<" | ">>" | "+" | "-" | "*" | "/" | "%" | "||" | "->" | "->>" | "~";

        // Expressions

        // The token behind `not` says which operator it negates.
        #[label("an expression")]
        #[lookahead(2)]
        rule expr -> Expr<'input>
            = #[left(1)] a:expr "or" b:expr             { binary(arena, a, Operator::Or, b) }
            | #[left(2)] a:expr "and" b:expr            { binary(arena, a, Operator::And, b) }
            | #[prefix(3)] "not" a:expr                 { unary(arena, UnaryOperator::Not, a) }
            | #[left(4)] a:expr op:equality b:expr      { binary(arena, a, op, b) }
            | #[left(4)] a:expr op:null_test            { unary(arena, op, a) }
            | #[left(4)] value:expr not:"not"? "in" set:set
                { Expr::In(arena.alloc(In { value, is_negated: not.is_some(), set })) }
            | #[left(4)] value:expr not:"not"? "between" #[above(2)] low:expr "and" high:expr
                { Expr::Between(arena.alloc(Between {
                    value, is_negated: not.is_some(), low, high,
                })) }
            | #[left(4)] value:expr not:"not"? matcher:matcher #[above(4)] pattern:expr
              #[greedy("escape")] escape:("escape" #[above(4)] expr)?
                { Expr::Match(arena.alloc(Match {
                    value, is_negated: not.is_some(), matcher, pattern, escape,
                })) }
            | #[left(5)] a:expr op:comparison b:expr    { binary(arena, a, op, b) }
            | #[left(6)] a:expr op:bitwise b:expr       { binary(arena, a, op, b) }
            | #[left(7)] a:expr op:additive b:expr      { binary(arena, a, op, b) }
            | #[left(8)] a:expr op:scaling b:expr       { binary(arena, a, op, b) }
            | #[left(9)] a:expr op:joining b:expr       { binary(arena, a, op, b) }
            | #[left(10)] a:expr "collate" name:bare_name { Expr::Collate(arena.alloc((a, name))) }
            | #[prefix(11)] op:unary_operator a:expr    { unary(arena, op, a) }
            | primary;

        // `a is not b` is one operator, and not `a is (not b)`.
        rule equality -> Operator
            = equals { Operator::Equal } | ("!=" | "<>") { Operator::NotEqual }
            | "is" #[greedy("not")] not:"not"? distinct:("distinct" "from")?
                { identity(not.is_some() != distinct.is_some()) };
        rule equals = "=" | "==";
        rule null_test -> UnaryOperator
            = "isnull" { UnaryOperator::IsNull }
            | ("notnull" | "not" "null") { UnaryOperator::NotNull };
        rule matcher -> Matcher
            = "like" { Matcher::Like } | "glob" { Matcher::Glob }
            | "regexp" { Matcher::Regexp } | "match" { Matcher::Match };
        rule comparison -> Operator
            = "<" { Operator::Less } | "<=" { Operator::LessOrEqual }
            | ">" { Operator::Greater } | ">=" { Operator::GreaterOrEqual };
        rule bitwise -> Operator
            = "&" { Operator::BitAnd } | "|" { Operator::BitOr }
            | "<<" { Operator::ShiftLeft } | ">>" { Operator::ShiftRight };
        rule additive -> Operator = "+" { Operator::Add } | "-" { Operator::Subtract };
        rule scaling -> Operator
            = "*" { Operator::Multiply } | "/" { Operator::Divide } | "%" { Operator::Remainder };
        rule joining -> Operator
            = "||" { Operator::Join } | "->" { Operator::Extract }
            | "->>" { Operator::ExtractValue };
        rule unary_operator -> UnaryOperator
            = "-" { UnaryOperator::Minus } | "+" { UnaryOperator::Plus }
            | "~" { UnaryOperator::BitNot };
        #[factor]
        rule set -> Set<'input>
            = "(" query:select ")"                          { Set::Query(query) }
            | "(" values:or_none<list<expr>> ")"            { Set::Values(values) }
            | name:qualified_name arguments:arguments?      { Set::Table(name, arguments) };
        rule arguments -> &'input [Expr<'input>] = "(" or_none<list<expr>> ")";

        #[factor]
        rule primary -> Expr<'input>
            = literal
            | text:Parameter                { Expr::Parameter(text) }
            | text:String                   { Expr::String(text) }
            | text:String path:column_path  { qualified_column(arena, Name(text), path) }
            | text:Id                       { Expr::Name(Name(text)) }
            | text:Id path:column_path      { qualified_column(arena, Name(text), path) }
            | text:Id "(" arguments:call_arguments ")" clauses:call_clauses
                { Expr::Call(arena.alloc(Call {
                    function: Name(text), arguments, filter: clauses.0, over: clauses.1,
                })) }
            | "(" query:select ")"          { Expr::Query(query) }
            | "(" values:list<expr> ")"     { bracketed(values) }
            | "exists" "(" query:select ")" { Expr::Exists(query) }
            | "cast" "(" value:expr "as" target:type_name? ")"
                { Expr::Cast(arena.alloc(value), target) }
            | "case" base:expr? arms:("when" expr "then" expr)+ otherwise:("else" expr)? "end"
                { Expr::Case(arena.alloc(Case {
                    base, arms: arena.alloc_slice_copy(&arms), otherwise,
                })) }
            | "raise" "(" raise:raise ")"   { Expr::Raise(arena.alloc(raise)) };
        rule literal -> Expr<'input>
            = digits:Number { Expr::Number(digits) } | text:Blob { Expr::Blob(text) }
            | "null" { Expr::Null } | "current_time" { Expr::CurrentTime }
            | "current_date" { Expr::CurrentDate } | "current_timestamp" { Expr::CurrentTimestamp };
        rule column_path -> (Name<'input>, Option<Name<'input>>) = "." name ("." name)?;
        rule call_arguments -> Arguments<'input>
            = "*" { Arguments::Star }
            | is_distinct:distinctness values:or_none<list<expr>>
                { Arguments::Values { is_distinct, values } };
        // Unless the right token follows it, `filter` or `over` is an alias.
        #[lookahead(2)]
        rule call_clauses -> (Option<&'input Expr<'input>>, Option<Over<'input>>)
            = ("filter" "(" where ")")? ("over" over)?;
        rule over -> Over<'input>
            = name:name { Over::Named(name) } | window:window { Over::Window(window) };
        rule raise -> Raise<'input>
            = "ignore"                      { Raise::Ignore }
            | "rollback" "," message:name   { Raise::Rollback(message) }
            | "abort" "," message:name      { Raise::Abort(message) }
            | "fail" "," message:name       { Raise::Fail(message) };

        // Values in the arena

        rule list<Item: T> -> &'input [T] = all:Item+ % "," { arena.alloc_slice_copy(&all) };
        rule or_none<List: T> -> T = list:List? { list.unwrap_or_default() };
        rule boxed<Item: T> -> &'input T = value:Item { arena.alloc(value) };
    }
}

fn binary<'a>(arena: &'a Bump, left: Expr<'a>, operator: Operator, right: Expr<'a>) -> Expr<'a> {
    Expr::Binary(operator, arena.alloc([left, right]))
}

fn unary<'a>(arena: &'a Bump, operator: UnaryOperator, operand: Expr<'a>) -> Expr<'a> {
    Expr::Unary(operator, arena.alloc(operand))
}

fn identity(is_negated: bool) -> Operator {
    if is_negated { Operator::IsNot } else { Operator::Is }
}

fn bracketed<'a>(values: &'a [Expr<'a>]) -> Expr<'a> {
    if let [only] = values { *only } else { Expr::Row(values) }
}

fn qualified_column<'a>(
    arena: &'a Bump,
    first: Name<'a>,
    (second, third): (Name<'a>, Option<Name<'a>>),
) -> Expr<'a> {
    let table = QualifiedName::new(first, third.map(|_| second));
    Expr::Column(arena.alloc((table, third.unwrap_or(second))))
}

fn join_words<'a>(
    arena: &'a Bump,
    first: JoinWord<'a>,
    more: Option<(JoinWord<'a>, Option<JoinWord<'a>>)>,
) -> JoinOperator<'a> {
    JoinOperator::Join(match more {
        None => arena.alloc([first]),
        Some((second, None)) => arena.alloc([first, second]),
        Some((second, Some(third))) => arena.alloc([first, second, third]),
    })
}

fn selected_rows<'a>(
    arena: &'a Bump,
    query: &'a Select<'a>,
    upserts: &[Upsert<'a>],
) -> Result<InsertedRows<'a>, &'static str> {
    match upserts.iter().rev().skip(1).all(|upsert| upsert.target.is_some()) {
        true => Ok(InsertedRows::Query(query, arena.alloc_slice_copy(upserts))),
        false => Err("only the last `on conflict` may leave out its columns"),
    }
}

/// Refuses the clauses that a statement may only have outside a trigger.
fn in_trigger(step: Statement<'_>) -> Result<Statement<'_>, &'static str> {
    match step {
        Statement::Insert(Insert { with: Some(_), .. })
        | Statement::Update(Update { with: Some(_), .. })
        | Statement::Delete(Delete { with: Some(_), .. }) => {
            Err("in a trigger, only a query may begin with `with`")
        }
        Statement::Insert(Insert { rows: InsertedRows::Defaults, .. }) => {
            Err("a trigger cannot insert `default values`")
        }
        Statement::Insert(Insert { alias: Some(_), .. })
        | Statement::Update(Update { table: Table { alias: Some(_), .. }, .. })
        | Statement::Delete(Delete { table: Table { alias: Some(_), .. }, .. }) => {
            Err("a trigger cannot give an alias to the table that it changes")
        }
        Statement::Update(Update { returning, wanted, .. })
        | Statement::Delete(Delete { returning, wanted, .. })
            if !returning.is_empty() || *wanted != RowsWanted::default() =>
        {
            Err("a trigger cannot use `returning`, `order by` or `limit` here")
        }
        _ => Ok(step),
    }
}
