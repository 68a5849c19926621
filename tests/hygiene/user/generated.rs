//! Generated types, in a public module and in one that nothing reads.

renamed::ll1_grammar! {
    pub mod shadowed {
        // engine
        #![visit]
        #![span]
        pub use crate::names::shadows::{Box, Clone, Debug, Default, None, Option, PartialEq};
        pub use crate::names::shadows::{Range, Sized, Some, Vec, core, std};

        skip " ";
        token Name = regex("[a-z]+");

        pub rule value -> enum
            = #[left] left:value "+" right:("(" value "," Name)? ";" => SumValue
            | "[" items:value* "]" => ListValue
            | result => ResultValue
            | "<" a:Name b:Name c:Name d:Name e:Name f:Name g:Name h:Name i:Name j:Name k:Name
                l:Name m:Name n:Name o:Name p:Name => LargeValue;
        rule result -> struct
            = "!" is_set:"1"? b:"2"? c:"3"? d:"4"? type:Name | "?" type:Name self:comment;
        rule comment -> &'input str = "." { trivia!() };
    }
}

#[derive(Clone, Debug, PartialEq)]
struct Private;

renamed::ll1_grammar! {
    mod unread {
        // engine
        #![visit]
        pub rule list -> struct = "[" items:item* "]";
        rule item -> enum = list | "a" | "b" private:private => B;
        rule private -> super::Private = "." { super::Private };
    }
}

/// Whether `text` is a list.
#[must_use]
pub fn is_list(text: &str) -> bool {
    unread::list().parse(text).is_ok()
}
