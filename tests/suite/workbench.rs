//! The workbench's routes. `tests/browser` drives its page.

use crate::support::{Desk, program};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};

const RULE: &str =
    "[[rule]]\nname = 'mine'\nmatch = 'w:(conscience)'\nread = { span = 'w', like = 'water' }\n";

struct Server {
    child: Child,
    host: String,
    desk: Desk,
}

impl Server {
    fn start() -> Self {
        let desk = Desk::new().with("a.txt", crate::evaluation::CONSCIENCE);
        let arguments = "serve --port 0 --no-default-rules --rules r.toml a.txt".split(' ');
        let mut child = program()
            .current_dir(desk.path(""))
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let address = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        Self {
            child,
            host: address.replace("http://", "").replace('/', ""),
            desk,
        }
    }

    fn send(&self, route: &str, headers: &str, body: &str) -> (u16, String) {
        let (mut stream, mut answer) = (
            std::net::TcpStream::connect(&self.host).unwrap(),
            String::new(),
        );
        let fixed = format!(
            "Content-Type: application/json\r\nContent-Length: {}\r\nConnection: close",
            body.len()
        );
        // A refusal may come, and the stream close, before a large body is sent.
        let _ = stream.write_all(
            format!("POST /api/{route} HTTP/1.1\r\n{headers}\r\n{fixed}\r\n\r\n{body}").as_bytes(),
        );
        let _ = stream.read_to_string(&mut answer);
        (
            answer[9..12].parse().unwrap(),
            answer.split_once("\r\n\r\n").unwrap().1.into(),
        )
    }

    fn ask(&self, route: &str, body: Value) -> (u16, Value) {
        let (status, answer) = self.send(route, &format!("Host: {}", self.host), &body.to_string());
        (status, serde_json::from_str(&answer).unwrap_or_default())
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

#[test]
fn a_draft_is_parsed_compared_and_checked_without_being_saved() {
    let server = Server::start();
    let parse = |rules: &str| {
        server
            .ask(
                "parse",
                json!({ "sentence": "It is a matter of conscience.", "rules": rules }),
            )
            .1
    };
    assert_eq!(
        [
            &parse(RULE)["core"]["status"],
            &parse(RULE)["bridged"]["status"]
        ],
        ["incomplete", "complete"]
    );
    assert_eq!(
        parse(&RULE.replace("'water'", "'water', to = 1"))["errors"][0]["line"],
        4
    );
    assert_eq!(
        server.ask("corpus", json!({})).1["failures"]
            .as_array()
            .unwrap()
            .len(),
        4
    );
    assert_eq!(
        server.ask("compare", json!({ "rules": RULE })).1["gained"]
            .as_array()
            .unwrap()
            .len(),
        4
    );
    assert_eq!(server.ask("suggest", json!({})).1[0]["rescues"], 4);
    assert!(!server.desk.path("r.toml").exists());
}

#[test]
fn saving_refuses_a_file_that_changed_on_disk() {
    let server = Server::start();
    let save = |version: &Value| server.ask("save", json!({ "rules": RULE, "version": version }));
    let (status, saved) = save(&server.ask("open", json!({})).1["version"]);
    assert_eq!((status, server.desk.read("r.toml").as_str()), (200, RULE));
    server.desk.write("r.toml", "# edited elsewhere");
    assert_eq!(
        (save(&saved["version"]).0, save(&Value::Null).0),
        (409, 409)
    );
    assert_eq!(server.desk.read("r.toml"), "# edited elsewhere");
}

#[test]
fn foreign_pages_and_huge_requests_are_refused() {
    let server = Server::start();
    let own = format!("Host: {}", server.host);
    assert!(server.host.starts_with("127.0.0.1:"));
    assert_eq!(
        server
            .send(
                "open",
                &format!("{own}\r\nOrigin: http://{}", server.host),
                "{}"
            )
            .0,
        200
    );
    for headers in [
        "Host: example.org".into(),
        format!("{own}\r\nOrigin: http://example.org"),
        format!("{own}\r\nOrigin: null"),
    ] {
        assert_eq!(server.send("open", &headers, "{}").0, 403, "{headers}");
    }
    assert_eq!(
        server
            .ask("parse", json!({ "sentence": "a".repeat((8 << 20) + 1) }))
            .0,
        413
    );
}
