//! Keeps other sites out. Any page in the user's browser can send requests to loopback, even under its own name.

use super::refusal::Refusal;
use axum::extract::{Request, State};
use axum::http::header::{
    CACHE_CONTROL, CONTENT_SECURITY_POLICY, HOST, ORIGIN, X_CONTENT_TYPE_OPTIONS,
};
use axum::http::{HeaderMap, HeaderValue, StatusCode};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};

const POLICY: &str = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; form-action 'none'; base-uri 'none'";
const OWN_NAMES: [&str; 2] = ["127.0.0.1", "localhost"];
/// Browsers leave this port out of an address.
const HTTP_PORT: u16 = 80;

pub(super) async fn only_own_page(
    State(port): State<u16>,
    request: Request,
    next: Next,
) -> Response {
    if !is_from_own_page(request.headers(), port) {
        let cause = "the workbench answers only its own page: foreign Host or Origin";
        return Refusal::new(StatusCode::FORBIDDEN, cause).into_response();
    }
    let mut response = next.run(request).await;
    let headers = response.headers_mut();
    headers.insert(CONTENT_SECURITY_POLICY, HeaderValue::from_static(POLICY));
    headers.insert(X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    headers.insert(CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response
}

/// There must be a Host. There need be no Origin, since a browser sends none when it loads the page.
fn is_from_own_page(headers: &HeaderMap, port: u16) -> bool {
    let Some(host) = headers.get(HOST) else {
        return false;
    };
    let mut origins = headers.get_all(ORIGIN).iter();
    is_own_address(host, "", port) && origins.all(|origin| is_own_address(origin, "http://", port))
}

fn is_own_address(address: &HeaderValue, scheme: &str, port: u16) -> bool {
    for name in OWN_NAMES {
        if *address == format!("{scheme}{name}:{port}") {
            return true;
        }
        if port == HTTP_PORT && *address == format!("{scheme}{name}") {
            return true;
        }
    }
    false
}
