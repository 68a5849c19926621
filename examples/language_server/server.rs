//! The server, for any grammar. It keeps only each document's text, and parses it for each answer.

use std::collections::{BTreeMap, HashMap};

use ll1::{Entry, Parser, TokenKind};
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::document::Document;

/// The protocol's types of semantic token, in the order of [`LEGEND`].
pub enum Highlight {
    Keyword,
    Operator,
    Variable,
    Parameter,
    String,
    Number,
    Comment,
}

const LEGEND: [&str; 7] =
    ["keyword", "operator", "variable", "parameter", "string", "number", "comment"];
// The protocol's numbers.
const SYNC_WHOLE_TEXT: u8 = 1;
const SEVERITY_ERROR: u8 = 1;
const ITEM_KEYWORD: u8 = 14;

pub struct Language<E: Entry> {
    pub parser: Parser<E>,
    pub literal: fn(E::Token) -> Option<&'static str>,
    pub highlight: fn(E::Token) -> Highlight,
}

pub fn is_word(literal: &str) -> bool {
    literal.starts_with(char::is_alphabetic)
}

impl<E: Entry<Token: TokenKind<Input = str>>> Language<E> {
    pub fn serve(&self) -> Result<(), Box<dyn std::error::Error>> {
        let ((connection, threads), mut documents) = (Connection::stdio(), HashMap::new());
        connection.initialize(json!({
            "textDocumentSync": SYNC_WHOLE_TEXT,
            "completionProvider": {},
            "semanticTokensProvider": {
                "legend": { "tokenTypes": LEGEND, "tokenModifiers": [] },
                "full": true,
            },
            "foldingRangeProvider": true,
            "selectionRangeProvider": true,
        }))?;
        for message in &connection.receiver {
            let reply = match message {
                Message::Request(request) if connection.handle_shutdown(&request)? => break,
                Message::Request(request) => Some(self.answer(request, &documents).into()),
                Message::Notification(news) => self.update(news, &mut documents).map(Into::into),
                Message::Response(_) => None,
            };
            reply.map_or(Ok(()), |reply| connection.sender.send(reply))?;
        }
        drop(connection);
        Ok(threads.join()?)
    }

    fn update(
        &self,
        news: Notification,
        documents: &mut HashMap<String, Document>,
    ) -> Option<Notification> {
        let uri = news.params["textDocument"]["uri"].as_str()?;
        let text = match news.method.as_str() {
            "textDocument/didOpen" => Some(&news.params["textDocument"]),
            "textDocument/didChange" => Some(news.params["contentChanges"].as_array()?.last()?),
            "textDocument/didClose" => None,
            _ => return None,
        };
        let document = text.and_then(|it| it["text"].as_str()).map(|it| Document::new(it.into()));
        let diagnostics = document.as_ref().map_or(Vec::new(), |it| self.diagnostics(uri, it));
        documents.remove(uri);
        documents.extend(document.map(|document| (uri.to_owned(), document)));
        let params = json!({ "uri": uri, "diagnostics": diagnostics });
        Some(Notification::new("textDocument/publishDiagnostics".into(), params))
    }

    fn answer(
        &self,
        Request { id, method, params }: Request,
        documents: &HashMap<String, Document>,
    ) -> Response {
        let document = params["textDocument"]["uri"].as_str().and_then(|uri| documents.get(uri));
        let result = match method.as_str() {
            "textDocument/completion" => {
                document.and_then(|it| self.complete(it, &params["position"]))
            }
            "textDocument/semanticTokens/full" => document.map(|it| self.highlights(it)),
            "textDocument/foldingRange" => document.map(|it| self.folds(it)),
            "textDocument/selectionRange" => {
                document.and_then(|it| self.selections(it, &params["positions"]))
            }
            _ => return Response::new_err(id, ErrorCode::MethodNotFound as i32, method),
        };
        match result {
            Some(result) => Response::new_ok(id, result),
            None => Response::new_err(id, ErrorCode::InvalidParams as i32, "no such place".into()),
        }
    }

    fn diagnostics(&self, uri: &str, document: &Document) -> Vec<Value> {
        let (_, errors) = self.parser.recover(&document.text);
        Vec::from_iter(errors.iter().map(|error| {
            let opening = error.opening().map(|span| {
                let location = json!({ "uri": uri, "range": document.range(span) });
                json!({ "location": location, "message": "this is not closed" })
            });
            json!({
                "range": document.range(error.span()),
                "severity": SEVERITY_ERROR,
                "message": error.message().to_string(),
                "relatedInformation": opening.as_slice(),
            })
        }))
    }

    fn complete(&self, document: &Document, position: &Value) -> Option<Value> {
        let completion = self.parser.complete(&document.text[..document.offset(position)?]);
        let range = document.range(completion.span());
        let keywords = completion.tokens().filter_map(self.literal).filter(|it| is_word(it));
        Some(Value::from_iter(keywords.map(|keyword| {
            let edit = json!({ "range": range, "newText": keyword });
            json!({ "label": keyword, "kind": ITEM_KEYWORD, "textEdit": edit })
        })))
    }

    /// Five numbers for each line of each token, with places counted from the one before. The tree
    /// knows where a soft keyword is a name, which the lexer does not.
    fn highlights(&self, document: &Document) -> Value {
        let ((tree, _), mut data, mut last) =
            (self.parser.recover(&document.text), Vec::new(), (0, 0));
        for (token, span) in tree.tokens().filter_map(|leaf| Some((leaf.token()?, leaf.span()))) {
            for line in document.line(span.start)..=document.line(span.end) {
                let whole = &document.lines[line];
                let [margin, start, end] =
                    [whole.start, span.start.max(whole.start), span.end.min(whole.end)]
                        .map(|offset| document.units(offset));
                if start < end {
                    let step = start - if line == last.0 { last.1 } else { margin };
                    data.extend([
                        line - last.0,
                        step,
                        end - start,
                        (self.highlight)(token) as usize,
                        0,
                    ]);
                    last = (line, start);
                }
            }
        }
        json!({ "data": data })
    }

    /// For each line, the longest rule or comment that begins on it and goes on to another.
    fn folds(&self, document: &Document) -> Value {
        let ((tree, _), mut folds) = (self.parser.recover(&document.text), BTreeMap::new());
        let named =
            |node: &ll1::Node<'_, '_, _, _>| node.rule().is_some() || node.token().is_some();
        for span in tree.root().descendants().skip(1).filter(named).map(|node| node.span()) {
            let (first, last) = (document.line(span.start), document.line(span.end));
            if first < last {
                folds.entry(first).or_insert(json!({ "startLine": first, "endLine": last }));
            }
        }
        Value::from_iter(folds.into_values())
    }

    fn selections(&self, document: &Document, positions: &Value) -> Option<Value> {
        let (tree, _) = self.parser.recover(&document.text);
        let selection = |position| {
            let leaf = tree.node_at(document.offset(position)?).unwrap_or(tree.root());
            let mut spans = Vec::from_iter(leaf.ancestors().map(|node| node.span()));
            spans.dedup();
            // JSON is written by recursion, and a long chain of operators nests without limit.
            spans.truncate(100);
            spans.into_iter().rev().fold(None, |parent: Option<Value>, span| {
                let mut selection = json!({ "range": document.range(span) });
                parent.into_iter().for_each(|parent| selection["parent"] = parent);
                Some(selection)
            })
        };
        positions.as_array()?.iter().map(selection).collect()
    }
}
