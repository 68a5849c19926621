//! A client for rust-analyzer, with one open file.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use serde_json::{Value, json};

use crate::project::Project;

/// A server that is silent for this long has hung.
const PATIENCE: Duration = Duration::from_secs(600);
/// The protocol's codes for a request that an edit has overtaken.
const OVERTAKEN: [i64; 2] = [-32801, -32802];

pub struct Server {
    process: Child,
    messages: Receiver<Value>,
    uri: String,
    text: String,
    /// Numbers both requests and versions of the file.
    count: u64,
}

impl Server {
    /// Starts the server on a new crate whose library is `text`, and waits until it has loaded.
    pub fn start(text: &str) -> Self {
        let project = Project::new("edited", text);
        let debian = std::env::var("LL1_RUST_ANALYZER")
            .expect("LL1_RUST_ANALYZER names the unpacked server, as docs/editor.md shows");
        let mut process = project
            .command(&format!("{debian}/usr/bin/rust-analyzer"))
            .env(
                "LD_LIBRARY_PATH",
                format!("{debian}/usr/lib/{}-linux-gnu", std::env::consts::ARCH),
            )
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(project.directory.join("server.log")).unwrap())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it))
        });

        let root = format!("file://{}", project.directory.display());
        let (uri, text) = (format!("{root}/lib.rs"), text.to_owned());
        let mut server = Self { process, messages, uri, text, count: 0 };
        server.request("initialize", &settings(&root, &debian));
        server.notify("initialized", &json!({}));
        let document =
            json!({ "uri": server.uri, "languageId": "rust", "version": 0, "text": server.text });
        server.notify("textDocument/didOpen", &json!({ "textDocument": document }));
        let is_loaded = |message: &Value| message["params"]["quiescent"] == true;
        let status = std::iter::repeat_with(|| server.receive()).find(is_loaded).unwrap();
        // It needs the registry once, for the standard library's dependencies.
        assert_eq!(status["params"]["health"], "ok", "{status}");
        server
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Replaces the whole file.
    pub fn edit(&mut self, text: String) {
        if text != self.text {
            self.count += 1;
            let document = json!({ "uri": self.uri, "version": self.count });
            let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
            self.notify("textDocument/didChange", &change);
            self.text = text;
        }
    }

    /// Asks about the place at `offset`. The file is ASCII, so a byte is a column.
    pub fn ask(&mut self, method: &str, offset: usize, mut parameters: Value) -> Value {
        let before = &self.text[..offset];
        let column = offset - before.rfind('\n').map_or(0, |end| end + 1);
        parameters["position"] =
            json!({ "line": before.matches('\n').count(), "character": column });
        parameters["textDocument"] = json!({ "uri": self.uri });
        self.request(&format!("textDocument/{method}"), &parameters)
    }

    /// The offset of a position of the protocol.
    pub fn offset(&self, position: &Value) -> usize {
        let number = |name: &str| position[name].as_u64().unwrap() as usize;
        let lines = self.text.split_inclusive('\n').take(number("line"));
        lines.map(str::len).sum::<usize>() + number("character")
    }

    fn request(&mut self, method: &str, parameters: &Value) -> Value {
        loop {
            self.count += 1;
            let id = self.count;
            self.send(
                &json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": parameters }),
            );
            let is_answer = |message: &Value| message["id"] == id && message["method"].is_null();
            let mut answer = std::iter::repeat_with(|| self.receive()).find(is_answer).unwrap();
            match answer["error"]["code"].as_i64() {
                None => return answer["result"].take(),
                Some(code) if OVERTAKEN.contains(&code) => {}
                Some(_) => panic!("{method} {parameters}: {}", answer["error"]),
            }
        }
    }

    fn notify(&mut self, method: &str, parameters: &Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    fn send(&mut self, message: &Value) {
        let (input, body) = (self.process.stdin.as_mut().unwrap(), message.to_string());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    fn receive(&self) -> Value {
        self.messages.recv_timeout(PATIENCE).expect("the server answers; see its server.log")
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let headers: Vec<_> =
        output.lines().map_while(|line| line.ok().filter(|line| !line.is_empty())).collect();
    let length = headers.iter().find_map(|header| header.strip_prefix("Content-Length: "))?;
    serde_json::from_reader(output.take(length.parse().ok()?)).ok()
}

/// Debian's server, with the macro server of the compiler that builds the macro.
fn settings(root: &str, debian: &str) -> Value {
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
    let sysroot = String::from_utf8(sysroot).unwrap();
    let sources = fs::read_dir(format!("{debian}/usr/src")).unwrap().next().unwrap().unwrap();
    json!({
        "rootUri": root,
        "capabilities": {
            "experimental": { "serverStatusNotification": true },
            "textDocument": { "hover": { "contentFormat": ["markdown"] } },
        },
        "initializationOptions": {
            "cargo": { "sysrootSrc": sources.path().join("library") },
            "procMacro": {
                "server": format!("{}/libexec/rust-analyzer-proc-macro-srv", sysroot.trim()),
            },
            "cachePriming": { "enable": false },
            "checkOnSave": false,
            "diagnostics": { "enable": false },
        },
    })
}
