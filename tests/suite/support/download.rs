//! Archives to install from, and a server on loopback to fetch them from.

use super::gzipped;
use std::io::{BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};

/// A tar archive of these names and texts.
pub fn tar(files: &[(&str, &str)]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (name, text) in files {
        let mut header = tar::Header::new_gnu();
        // Written raw, since the builder itself refuses a name that climbs.
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.set_size(text.len() as u64);
        header.set_cksum();
        builder.append(&header, text.as_bytes()).unwrap();
    }
    builder.into_inner().unwrap()
}

pub fn tar_gz(files: &[(&str, &str)]) -> Vec<u8> {
    gzipped(&tar(files))
}

/// Answers every request with `body` until the tests end, and returns the server's URL.
pub fn serve(body: Vec<u8>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for stream in listener.incoming() {
            answer(stream.unwrap(), &body);
        }
    });
    url
}

fn answer(mut stream: TcpStream, body: &[u8]) {
    // The request ends at its first empty line.
    for line in BufReader::new(&stream).lines() {
        if line.unwrap().is_empty() {
            break;
        }
    }
    let length = body.len();
    let head = format!("HTTP/1.1 200 OK\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n");
    let response = [head.as_bytes(), body].concat();
    stream.write_all(&response).unwrap();
}
