//! The syntax of an ANTLR 4 file. Rules of the lexer and of the parser are read alike.

use crate::Span;
use crate::draft::{Alternative, Draft, Fixity, Item, Kind, Rule};
use crate::import::code::excerpt;

/// One file, as it is written.
#[derive(Default)]
pub(super) struct File {
    /// The offset of its first byte.
    pub start: usize,
    pub is_lexer: bool,
    /// Its parser rules, comments and omissions.
    pub draft: Draft,
    pub lexer_rules: Vec<LexerRule>,
    pub options: Vec<Setting>,
    pub imports: Vec<(String, Span)>,
    mode: Option<String>,
    /// Those of the rule that is being read.
    commands: Vec<Setting>,
}

pub(super) struct LexerRule {
    pub rule: Rule,
    pub is_fragment: bool,
    pub mode: Option<String>,
    pub commands: Vec<Setting>,
    /// Its own `caseInsensitive`, or else its file's.
    pub nocase: bool,
}

/// An option, or a command of a lexer rule.
pub(super) struct Setting {
    pub name: String,
    pub value: String,
    pub span: Span,
}

enum Element {
    Item(Item),
    RightAssociative,
    Nothing,
}

impl File {
    pub fn new(start: usize) -> Self {
        Self { start, ..Self::default() }
    }

    pub fn nocase(&self) -> Option<bool> {
        nocase(&self.options)
    }

    fn at(&self, span: Span) -> Span {
        self.start + span.start..self.start + span.end
    }

    fn setting(&self, name: &str, value: Option<&str>, span: Span) -> Setting {
        let value = value.unwrap_or_default().trim_matches('\'').to_owned();
        Setting { name: name.to_owned(), value, span: self.at(span) }
    }

    fn omit(&mut self, what: &str, code: &str, span: Span) {
        self.draft.omit(self.at(span), format!("the {what} {} is left out", excerpt(code)));
    }

    fn code(&mut self, code: &str, is_predicate: bool, span: Span) -> Element {
        if is_predicate {
            let note = format!("the predicate {} is left out, as if it held", excerpt(code));
            self.draft.approximate(self.at(span), note);
        } else {
            self.omit("action", code, span);
        }
        Element::Nothing
    }

    fn add(&mut self, rule: Rule, is_fragment: bool, options: &[Setting]) {
        let commands = std::mem::take(&mut self.commands);
        if rule.name.starts_with(char::is_uppercase) {
            let (mode, nocase) = (self.mode.clone(), nocase(options).or(self.nocase()));
            let nocase = nocase.unwrap_or(false);
            self.lexer_rules.push(LexerRule { rule, is_fragment, mode, commands, nocase });
        } else {
            self.draft.rules.push(rule);
        }
    }
}

fn nocase(options: &[Setting]) -> Option<bool> {
    options.iter().find(|option| option.name == "caseInsensitive").map(|it| it.value == "true")
}

fn alternative(elements: Vec<Element>, label: Option<&str>, span: Span) -> Alternative {
    let mut alternative =
        Alternative { label: label.map(str::to_owned), span, ..Default::default() };
    for element in elements {
        match element {
            Element::Item(item) => alternative.items.push(item),
            // Its level is only known once the whole rule is.
            Element::RightAssociative => alternative.precedence = Some((Fixity::Right, 0)),
            Element::Nothing => {}
        }
    }
    alternative
}

fn named(name: &str) -> Kind {
    if name == "EOF" { Kind::End } else { Kind::Name(name.to_owned()) }
}

ll1_macros::ll1_grammar! {
    pub(super) mod antlr {
        use super::{Element, File, Setting, alternative, named};
        use crate::draft::{self, Alternative, Item, Kind};
        use crate::import::antlr::literals;
        use crate::import::{code, reading::counted};

        state file: File;

        skip regex(r"[\s\u{feff}]+");
        skip regex(r"//[^\n]*|/\*(?s:.)*?\*/");
        #[label("the name of a token")] token TokenName = regex(r"\p{Lu}\w*");
        #[label("the name of a rule")]  token RuleName = regex(r"[\p{L}--\p{Lu}]\w*");
        #[label("a number")]            token Number = regex("[0-9]+");
        #[label("a literal")]           token Literal = regex(r"'([^'\\\n]|\\.)*'");
        #[label("brackets")]            token Brackets = regex(r"\[([^\]\\]|\\(?s:.))*\]");
        #[label("`options`")]           token Options = regex(r"options\s*\{");
        #[label("`tokens`")]            token Names = regex(r"(tokens|channels)\s*\{");
        #[label("code in braces")]
        #[extend(code::block)]          token Code = regex(r"\{");

        pub rule whole = heading (prequel | definition | lexer_mode)*;

        rule heading = kind:("lexer" | "parser")? "grammar" name ";"
            { (file.is_lexer, file.draft.heading_end) = (kind == Some("lexer"), span!().start) };

        rule prequel
            = settings:options          { file.options.extend(settings) }
            | "import" imported+ % "," ";"
            | Names name* %% "," "}"
            | named_action;

        rule imported = first:name real:("=" name)?
            { file.imports.push((real.unwrap_or(first).to_owned(), file.at(span!()))) };

        rule named_action = "@" (name | "lexer" | "parser") ("::" name)? code:Code
            { file.omit("code", code, span!()) };

        rule lexer_mode = "mode" name:name ";"
            { file.mode = (name != "DEFAULT_MODE").then(|| name.to_owned()) };

        rule options -> Vec<Setting> = Options settings:(setting ";")* "}" { settings };

        rule setting -> Setting = name:name value:("=" value)?
            { file.setting(name, value, span!()) };

        rule value -> &'input str = name:name ("." name)* { name } | Literal | Number | Code;

        rule definition
            = fragment:"fragment"? ("public" | "private" | "protected")? name:name
              signature* options:options? named_action* ":" choice:choice ";" handler*
            {
                let rule = draft::Rule::new(name, file.at(span!(name)), choice);
                file.add(rule, fragment.is_some(), &options.unwrap_or_default());
            };

        rule signature
            = ("returns" | "locals")? list:Brackets { file.omit("declaration", list, span!()) }
            | "throws" name+ % ","                  {};

        rule handler = ("catch" Brackets | "finally") code:Code
            { file.omit("handler", code, span!()) };

        rule choice -> Vec<Alternative> = way+ % "|";

        rule way -> Alternative = elements:element* ("->" command+ % ",")? label:("#" name)?
            { alternative(elements, label, file.at(span!())) };

        rule command = name:command_name value:("(" value ")")?
            { file.commands.push(file.setting(name, value, span!())) };

        rule command_name -> &'input str = name | "mode";

        rule element -> Element
            = code:Code mark:"?"?   { file.code(code, mark.is_some(), span!()) }
            | item:labelled sign:("?" | "*" | "+" | "??" | "*?" | "+?")?
                                    { Element::Item(counted(item, sign, file.at(span!()))) }
            | "<" settings:setting+ % "," ">"
            {
                let is_right = settings.iter().any(|it| it.name == "assoc" && it.value == "right");
                if is_right { Element::RightAssociative } else { Element::Nothing }
            };

        rule labelled -> Item
            = name:RuleName item:after_rule_name { label(name, item, file.at(span!(name))) }
            | name:TokenName item:assigned?      { label(name, item, file.at(span!(name))) }
            | kind:unnamed                       { kind.at(file.at(span!())) };

        #[greedy(Brackets)]
        rule after_rule_name -> Option<Item>
            = item:assigned      { Some(item) }
            | arguments:Brackets { file.omit("argument", arguments, span!()); None }
            | ()                 { None };

        rule assigned -> Item = ("=" | "+=") item:atom { item };

        rule atom -> Item
            = name:RuleName #[greedy(Brackets)] arguments:Brackets?
            {
                arguments.into_iter().for_each(|it| file.omit("argument", it, span!()));
                named(name).at(file.at(span!(name)))
            }
            | name:TokenName { named(name).at(file.at(span!())) }
            | kind:unnamed   { kind.at(file.at(span!())) };

        rule unnamed -> Kind
            = positive
            | "~" item:excluded { Kind::Except(Box::new([Kind::Any.at(file.at(span!())), item])) };

        rule excluded -> Item
            = name:TokenName { named(name).at(file.at(span!())) }
            | kind:positive  { kind.at(file.at(span!())) };

        rule positive -> Kind
            = low:Literal high:(".." Literal)? {? literals::literal(low, high) }
            | set:Brackets                     {? literals::set(set) }
            | "."                              { Kind::Any }
            | "(" (options? named_action* ":")? choice:choice ")" { Kind::Group(choice) };

        rule name -> &'input str = TokenName | RuleName;

        /// `name`, or if an item is assigned to it, that item with it as its label.
        fn label(name: &str, item: Option<Item>, span: crate::Span) -> Item {
            match item {
                Some(item) => Item { binding: Some(name.to_owned()), ..item },
                None => named(name).at(span),
            }
        }
    }
}
