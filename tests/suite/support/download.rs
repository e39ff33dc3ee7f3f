//! Archives to install from, and a server on loopback to fetch them from.

use super::gzipped;
use rustls::crypto::ring;
use rustls::pki_types::PrivateKeyDer;
use rustls::{ServerConfig, ServerConnection, StreamOwned};
use sha2::{Digest, Sha256};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::Arc;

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

pub fn sha256(bytes: &[u8]) -> String {
    let mut hex = String::new();
    for byte in Sha256::digest(bytes) {
        hex += &format!("{byte:02x}");
    }
    hex
}

/// Answers every request with `body` until the tests end, and returns the server's URL.
pub fn serve(body: Vec<u8>) -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for stream in listener.incoming() {
            answer(stream.unwrap(), &body).unwrap();
        }
    });
    url
}

/// Like [`serve`], over TLS. Returns the URL, and the certificate, which the server signed itself, as PEM.
pub fn serve_securely(body: Vec<u8>) -> (String, String) {
    let signed = rcgen::generate_simple_self_signed(["127.0.0.1".into()]).unwrap();
    let key = PrivateKeyDer::Pkcs8(signed.signing_key.serialize_der().into());
    // The installer's provider, which is the only one that is built.
    #[allow(deprecated)]
    let provider = Arc::new(ring::default_provider());
    let settings = ServerConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .unwrap()
        .with_no_client_auth()
        .with_single_cert(vec![signed.cert.der().clone()], key);
    let settings = Arc::new(settings.unwrap());

    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("https://{}", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        for stream in listener.incoming() {
            let connection = ServerConnection::new(settings.clone()).unwrap();
            // A client that does not trust the certificate hangs up.
            let _ = answer(StreamOwned::new(connection, stream.unwrap()), &body);
        }
    });
    (url, signed.cert.pem())
}

fn answer(mut stream: impl Read + Write, body: &[u8]) -> io::Result<()> {
    // The request ends at its first empty line.
    for line in BufReader::new(&mut stream).lines() {
        if line?.is_empty() {
            break;
        }
    }
    let length = body.len();
    let head = format!("HTTP/1.1 200 OK\r\nContent-Length: {length}\r\nConnection: close\r\n\r\n");
    let response = [head.as_bytes(), body].concat();
    stream.write_all(&response)?;
    stream.flush()
}
