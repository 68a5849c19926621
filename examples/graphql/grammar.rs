//! All of GraphQL, as of September 2025. Its strings and numbers are kept as they are written.

ll1::ll1_grammar! {
    pub mod graphql {
        #![derive(serde::Serialize)]

        skip regex(r"[ \t\r\n,\u{FEFF}]+");
        skip Comment = regex(r"#[^\r\n]*");

        fragment Whole = regex("-?(0|[1-9][0-9]*)");
        fragment Fraction = regex(r"\.[0-9]+|(\.[0-9]+)?[Ee][+-]?[0-9]+");
        // An escape must give a Unicode scalar value: half of a surrogate pair is none.
        fragment Hex = regex("[0-9A-Fa-f]");
        fragment Basic = regex("[0-9A-CEFa-cef](?&Hex){3}|[Dd][0-7](?&Hex){2}");
        fragment Pair = regex(r"[Dd][89ABab](?&Hex){2}\\u[Dd][C-Fc-f](?&Hex){2}");
        fragment Any = regex("(?&Hex){1,3}|0{0,4}(?&Basic)|0{0,2}(10|0?[1-9A-Fa-f])(?&Hex){4}");
        fragment Escape = regex(r#"\\(["\\/bfnrt]|u((?&Basic)|(?&Pair)|\{(?&Any)\}))"#);

        #[soft] #[label("a name")] token Name = regex("[A-Za-z_][0-9A-Za-z_]*");
        #[not_before("[0-9A-Za-z_.]")] token Int = regex("(?&Whole)");
        #[not_before("[0-9A-Za-z_.]")] token Float = regex("(?&Whole)(?&Fraction)");
        #[not_before("\"")] token EmptyString = "\"\"";
        token LineString = regex(r#""([^"\\\r\n]|(?&Escape))+""#);
        token BlockString = regex(r#""""("{0,2}(\\"{0,2})*([^"\\]|\\"""))*""""#);

        /// Operations and fragments, or a schema, or both.
        pub rule document -> struct = definitions:definition+;
        rule definition -> enum
            = selections                                    => Shorthand
            | description:string? item:item                 => Item
            | "extend" extension:extension                  => Extension;

        // A `{` behind a type begins its body, and not a shorthand query.
        #[greedy("{")]
        rule item -> enum
            = kind:operation_kind name:Name? variables:("(" variable+ ")")?
                directives:directive<value>* selections:selections                  => Operation
            | "fragment" name:Name - "on" "on" on:Name
                directives:directive<value>* selections:selections                  => Fragment
            | "schema" directives:directive<constant>* roots:roots                  => Schema
            | "scalar" name:Name directives:directive<constant>*                    => Scalar
            | kind:object_kind name:Name interfaces:interfaces?
                directives:directive<constant>* fields:fields?                      => Object
            | "union" name:Name directives:directive<constant>* members:members?    => Union
            | "enum" name:Name directives:directive<constant>* values:values?       => Enum
            | "input" name:Name directives:directive<constant>* fields:inputs?      => Input
            | "directive" "@" name:Name arguments:("(" input_value+ ")")?
                repeatable:"repeatable"? "on" "|"? locations:location+ % "|"        => Directive;
        rule operation_kind -> enum = "query" | "mutation" | "subscription";
        rule object_kind -> enum = "type" | "interface";

        rule selections -> Vec<Selection<'input>> = "{" selection+ "}";
        #[lookahead(2)]
        rule selection -> enum
            = alias:(Name ":")? name:Name arguments:("(" argument<value>+ ")")?
                directives:directive<value>* selections:selections?                 => Field
            | "..." name:Name - "on" directives:directive<value>*                   => Spread
            | "..." on:("on" Name)? directives:directive<value>* selections:selections => Inline;
        rule variable -> struct
            = description:string? "$" name:Name ":" type:type default:("=" constant)?
                directives:directive<constant>*;

        rule directive<V> -> struct = "@" name:Name arguments:("(" argument<V>+ ")")?;
        rule argument<V> -> struct = name:Name ":" value:V;
        #[label("a value")]
        rule value -> enum
            = scalar | "$" name:Name => Variable
            | "[" values:value* "]" => List | "{" fields:argument<value>* "}" => Object;
        #[label("a constant value")]
        rule constant -> enum
            = scalar
            | "[" values:constant* "]" => List | "{" fields:argument<constant>* "}" => Object;
        rule scalar -> enum = Int | Float | string | "true" | "false" | "null" | Name => Enum;
        #[label("a string")]
        rule string -> &'input str = EmptyString | LineString | BlockString;

        rule type -> enum
            = name:Name required:"!"? => Named | "[" element:type "]" required:"!"? => List;

        rule roots -> Vec<Root<'input>> = "{" root+ "}";
        rule root -> struct = kind:operation_kind ":" name:Name;
        rule interfaces -> Vec<&'input str> = "implements" "&"? names:Name+ % "&" { names };
        rule members -> Vec<&'input str> = "=" "|"? names:Name+ % "|" { names };
        rule fields -> Vec<Field<'input>> = "{" field+ "}";
        rule field -> struct
            = description:string? name:Name arguments:("(" input_value+ ")")? ":" type:type
                directives:directive<constant>*;
        rule inputs -> Vec<InputValue<'input>> = "{" input_value+ "}";
        rule input_value -> struct
            = description:string? name:Name ":" type:type default:("=" constant)?
                directives:directive<constant>*;
        rule values -> Vec<EnumValue<'input>> = "{" enum_value+ "}";
        rule enum_value -> struct = description:string? name:Name - ("true" | "false" | "null")
                directives:directive<constant>*;
        #[label("a directive location")]
        rule location -> &'input str
            = "QUERY" | "MUTATION" | "SUBSCRIPTION" | "FIELD" | "FRAGMENT_DEFINITION"
            | "FRAGMENT_SPREAD" | "INLINE_FRAGMENT" | "VARIABLE_DEFINITION" | "SCHEMA" | "SCALAR"
            | "OBJECT" | "FIELD_DEFINITION" | "ARGUMENT_DEFINITION" | "INTERFACE" | "UNION"
            | "ENUM" | "ENUM_VALUE" | "INPUT_OBJECT" | "INPUT_FIELD_DEFINITION";

        /// An extension must add something.
        rule extension -> enum
            = "schema" added:added<roots>                                           => Schema
            | "scalar" name:Name directives:directive<constant>+                    => Scalar
            | kind:object_kind name:Name added:added_to_object                      => Object
            | "union" name:Name added:added<members>                                => Union
            | "enum" name:Name added:added<values>                                  => Enum
            | "input" name:Name added:added<inputs>                                 => Input;
        #[greedy("{")]
        rule added_to_object -> struct
            = interfaces:interfaces directives:directive<constant>* body:fields?
            | directives:directive<constant>+ body:fields? | body:fields;
        #[greedy("{")]
        rule added<Body> -> struct = directives:directive<constant>+ body:Body? | body:Body;
    }
}
