//! The language server, spoken to over standard input and output.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

const URI: &str = "file:///größe.sql";

struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
}

impl Client {
    fn start() -> Self {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--example", "language_server"]);
        cargo.current_dir(env!("CARGO_MANIFEST_DIR")).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = cargo.spawn().unwrap();
        Self { replies: BufReader::new(server.stdout.take().unwrap()), server }
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn receive(&mut self) -> Value {
        serde_json::to_value(Message::read(&mut self.replies).unwrap().unwrap()).unwrap()
    }

    fn request(&mut self, method: &str, params: Value) -> Value {
        self.send(Request::new(1.into(), method.into(), params));
        self.receive()
    }

    /// The result of a request about the document.
    fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": URI });
        self.request(&format!("textDocument/{method}"), params)["result"].take()
    }

    /// The diagnostics after the document is opened, changed or closed.
    fn tell(&mut self, method: &str, text: &str) -> Value {
        let (document, changes) = (json!({ "uri": URI, "text": text }), json!([{ "text": text }]));
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.send(Notification::new(format!("textDocument/{method}"), params));
        self.receive()["params"]["diagnostics"].take()
    }
}

fn position(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

fn range(line: usize, start: usize, end: usize) -> Value {
    json!({ "start": position(line, start), "end": position(line, end) })
}

#[test]
#[ignore = "runs cargo to build the example"]
fn it_serves_a_document_with_text_outside_ascii() {
    let mut client = Client::start();
    let capabilities = client.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(capabilities["result"]["capabilities"]["foldingRangeProvider"], true);
    client.send(Notification::new("initialized".into(), json!({})));

    // `𝄞` is four bytes, one character and two code units.
    let broken = "select '𝄞é', max(a from t;\r\nselct 1;\rdelete /* 𝄞 */ fr";
    let diagnostics = client.tell("didOpen", broken);
    assert_eq!(diagnostics[0]["range"], range(0, 20, 24));
    assert_eq!(diagnostics[0]["relatedInformation"][0]["location"]["range"], range(0, 17, 18));
    assert_eq!(diagnostics[1]["range"], range(1, 0, 5));
    assert!(diagnostics[1]["message"].as_str().unwrap().contains("did you mean `select`?"));

    let edit = json!({ "range": range(2, 16, 18), "newText": "from" });
    assert_eq!(
        client.ask("completion", json!({ "position": position(2, 18) })),
        json!([{ "label": "from", "kind": 14, "textEdit": edit }])
    );

    assert_eq!(client.tell("didChange", "/* 𝄞\né */ select key,\n  '𝄞' + 1;"), json!([]));
    let highlights = [
        [0, 0, 5, 6, 0],
        [1, 0, 4, 6, 0],
        [0, 5, 6, 0, 0],
        // Here `key` is a name.
        [0, 7, 3, 2, 0],
        [0, 3, 1, 1, 0],
        [1, 2, 4, 4, 0],
        [0, 5, 1, 1, 0],
        [0, 2, 1, 5, 0],
        [0, 1, 1, 1, 0],
    ];
    assert_eq!(client.ask("semanticTokens/full", json!({}))["data"], json!(highlights.concat()));
    assert_eq!(
        client.ask("foldingRange", json!({})),
        json!([{ "startLine": 0, "endLine": 1 }, { "startLine": 1, "endLine": 2 }])
    );
    let selection = &client.ask("selectionRange", json!({ "positions": [position(2, 9)] }))[0];
    assert_eq!(
        (&selection["range"], &selection["parent"]["range"]),
        (&range(2, 9, 10), &range(2, 2, 10))
    );

    assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32601);
    assert_eq!(client.tell("didClose", ""), json!([]));
    assert_eq!(client.request("textDocument/foldingRange", json!({}))["error"]["code"], -32602);
    client.request("shutdown", Value::Null);
    client.send(Notification::new("exit".into(), Value::Null));
    assert!(client.server.wait().unwrap().success());
}
