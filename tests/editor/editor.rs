//! What a user does in an editor. In a piece of the file, `$` marks the cursor.

use serde_json::{Value, json};

use crate::server::Server;

pub struct Editor {
    server: Server,
    /// The file as it is between the keystrokes of a completion.
    text: String,
}

impl Editor {
    pub fn open(text: &str) -> Self {
        Self { server: Server::start(text), text: text.to_owned() }
    }

    pub fn set_text(&mut self, text: String) {
        self.text = text;
    }

    pub fn hover(&mut self, piece: &str) -> String {
        let answer = self.ask("hover", piece, json!({}));
        answer["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    pub fn definitions(&mut self, piece: &str) -> Vec<usize> {
        let answer = self.ask("definition", piece, json!({}));
        self.starts(&answer)
    }

    pub fn references(&mut self, piece: &str) -> Vec<usize> {
        let answer =
            self.ask("references", piece, json!({ "context": { "includeDeclaration": true } }));
        self.starts(&answer)
    }

    /// The file as it would be after renaming.
    pub fn renamed(&mut self, piece: &str, name: &str) -> String {
        self.ask("prepareRename", piece, json!({}));
        let answer = self.ask("rename", piece, json!({ "newName": name }));
        let files = answer["documentChanges"].as_array().into_iter().flatten();
        let mut edits: Vec<_> = files.flat_map(|file| file["edits"].as_array().unwrap()).collect();
        edits.sort_by_key(|edit| self.server.offset(&edit["range"]["start"]));
        let mut text = self.server.text().to_owned();
        for edit in edits.into_iter().rev() {
            let [start, end] = ["start", "end"].map(|end| self.server.offset(&edit["range"][end]));
            text.replace_range(start..end, edit["newText"].as_str().unwrap());
        }
        text
    }

    /// The names that are offered once `old` has been changed to `new`, in order.
    pub fn completions(&mut self, old: &str, new: &str) -> Vec<String> {
        let start = self.place(&format!("${old}"));
        self.server.edit(self.text.replacen(old, &new.replace('$', ""), 1));
        let answer = self.server.ask("completion", start + new.find('$').unwrap(), json!({}));
        let items = answer["items"].as_array().into_iter().flatten();
        let mut names: Vec<_> =
            items.map(|item| item["filterText"].as_str().unwrap().to_owned()).collect();
        names.sort();
        names
    }

    /// The offset of the cursor in `piece`, which the file has once.
    pub fn place(&self, piece: &str) -> usize {
        let plain = piece.replace('$', "");
        assert_eq!(self.text.matches(&plain).count(), 1, "{piece}");
        self.text.find(&plain).unwrap() + piece.find('$').unwrap()
    }

    fn ask(&mut self, method: &str, piece: &str, parameters: Value) -> Value {
        self.server.edit(self.text.clone());
        self.server.ask(method, self.place(piece), parameters)
    }

    fn starts(&self, locations: &Value) -> Vec<usize> {
        let locations = locations.as_array().into_iter().flatten();
        let mut starts: Vec<_> =
            locations.map(|location| self.server.offset(&location["range"]["start"])).collect();
        starts.sort();
        starts.dedup();
        starts
    }
}
