//! The workbench's routes. `tests/outside/test_workbench.py` drives its page.

use crate::support::{CONSCIENCE, Desk, count, program};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

const RULE: &str =
    "[[rule]]\nname = 'mine'\nmatch = 'w:(conscience)'\nread = { span = 'w', like = 'water' }\n";

struct Server {
    child: Child,
    host: String,
    desk: Desk,
}

struct Answer {
    status: u16,
    body: String,
}

impl Server {
    fn start() -> Self {
        let desk = Desk::new().with("a.txt", CONSCIENCE);
        let arguments = "serve --port 0 --no-default-rules --rules r.toml a.txt".split(' ');
        let mut child = program()
            .current_dir(desk.path(""))
            .args(arguments)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut printed = BufReader::new(child.stdout.take().unwrap()).lines();
        let address = printed.next().unwrap().unwrap();
        Self {
            child,
            host: address.replace("http://", "").replace('/', ""),
            desk,
        }
    }

    fn send(&self, route: &str, headers: &str, body: &str) -> Answer {
        let length = body.len();
        let request = format!(
            "POST /api/{route} HTTP/1.1\r\n{headers}\r\nContent-Type: application/json\r\n\
             Content-Length: {length}\r\nConnection: close\r\n\r\n{body}"
        );
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let mut response = String::new();
        // A refusal may come, and the stream close, before a large body is sent. So what counts is not how writing
        // and reading end, but that a response has come.
        let _ = stream.write_all(request.as_bytes());
        let _ = stream.read_to_string(&mut response);
        let (head, body) = response.split_once("\r\n\r\n").unwrap();
        let status = head.split(' ').nth(1).unwrap();
        Answer {
            status: status.parse().unwrap(),
            body: body.to_owned(),
        }
    }

    /// Sends a request as the workbench's own page does.
    fn post(&self, route: &str, body: Value) -> Answer {
        self.send(route, &format!("Host: {}", self.host), &body.to_string())
    }

    /// The answer to a request that must succeed.
    #[track_caller]
    fn ask(&self, route: &str, body: Value) -> Value {
        let answer = self.post(route, body);
        assert_eq!(answer.status, 200, "{}", answer.body);
        serde_json::from_str(&answer.body).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // A panic here would hide the test's own.
        if self.child.kill().is_ok() {
            let _ = self.child.wait();
        }
    }
}

#[test]
fn a_draft_is_parsed_compared_and_checked_without_being_saved() {
    let server = Server::start();
    let sentence = "It is a matter of conscience.";
    let parsed = server.ask("parse", json!({ "sentence": sentence, "rules": RULE }));
    assert_eq!(parsed["core"]["status"], "incomplete");
    assert_eq!(parsed["bridged"]["status"], "complete");

    let mistaken = RULE.replace("'water'", "'water', to = 1");
    let refused = server.ask("parse", json!({ "sentence": sentence, "rules": mistaken }));
    assert_eq!(refused["errors"][0]["line"], 4);

    let corpus = server.ask("corpus", json!({}));
    assert_eq!(count(&corpus["failures"]), 4);
    let comparison = server.ask("compare", json!({ "rules": RULE }));
    assert_eq!(count(&comparison["gained"]), 4);
    let suggestions = server.ask("suggest", json!({}));
    assert_eq!(suggestions[0]["rescues"], 4);
    assert!(!server.desk.path("r.toml").exists());
}

#[test]
fn the_routes_lead_from_a_sentence_to_a_checked_rule() {
    let server = Server::start();
    let sentence = "It is a matter of conscience.";
    let diagnosis = server.ask("why", json!({ "sentence": sentence }));
    let rule = &diagnosis["repairs"][0]["rule"];
    let checked = server.ask("examples", json!({ "rules": rule }));
    assert_eq!(checked["examples"][0]["text"], sentence);
    assert_eq!(checked["examples"][0]["cause"], Value::Null);
    let name = &checked["draft_rules"][0];
    let lines = server.ask(
        "explain",
        json!({ "sentence": sentence, "rules": rule, "rule": name }),
    );
    assert!(lines[0].as_str().unwrap().ends_with("applied."));
    assert_eq!(
        server.ask("find", json!({ "pattern": "of <noun>" }))["count"],
        5
    );
    let comparison = server.ask("compare", json!({ "rules": rule }));
    assert!(
        comparison["gained"][0]["svg"]
            .as_str()
            .unwrap()
            .contains("link gained")
    );
    assert_eq!(
        server
            .post("prefer", json!({ "sentence": sentence, "rank": 0 }))
            .status,
        422
    );
}

#[test]
fn any_alternative_can_be_made_to_win() {
    let server = Server::start();
    let sentence = "They watched the man with the dog in the park.";
    let alternatives = server.ask("alternatives", json!({ "sentence": sentence }));
    assert!(count(&alternatives) >= 5);
    for alternative in alternatives.as_array().unwrap() {
        let repair = server.ask(
            "prefer",
            json!({ "sentence": sentence, "rank": alternative["rank"] }),
        );
        let parsed = server.ask(
            "parse",
            json!({ "sentence": sentence, "rules": repair["rule"] }),
        );
        for class in ["link gained", "link lost"] {
            let arcs = |svg: &Value| svg.as_str().unwrap().matches(class).count();
            assert_eq!(
                arcs(&parsed["changes_svg"]),
                arcs(&alternative["svg"]),
                "{repair}"
            );
        }
    }
}

#[test]
fn saving_refuses_a_file_that_changed_on_disk() {
    let server = Server::start();
    let opened = server.ask("open", json!({}));
    let saved = server.ask(
        "save",
        json!({ "rules": RULE, "version": opened["version"] }),
    );
    assert_eq!(server.desk.read("r.toml"), RULE);

    server.desk.write("r.toml", "# edited elsewhere");
    for version in [&saved["version"], &Value::Null] {
        let answer = server.post("save", json!({ "rules": RULE, "version": version }));
        assert_eq!(answer.status, 409, "{version}");
    }
    assert_eq!(server.desk.read("r.toml"), "# edited elsewhere");
}

#[test]
fn foreign_pages_and_huge_requests_are_refused() {
    let server = Server::start();
    let host = &server.host;
    assert!(host.starts_with("127.0.0.1:"));
    for (headers, status) in [
        (format!("Host: {host}\r\nOrigin: http://{host}"), 200),
        (format!("Host: {host}\r\nOrigin: http://example.org"), 403),
        (format!("Host: {host}\r\nOrigin: null"), 403),
        ("Host: example.org".to_owned(), 403),
    ] {
        let answer = server.send("open", &headers, "{}");
        assert_eq!(answer.status, status, "{headers}");
    }
    let huge = json!({ "sentence": "a".repeat((8 << 20) + 1) });
    assert_eq!(server.post("parse", huge).status, 413);
}
