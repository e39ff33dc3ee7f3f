//! Keeps other sites out. Any page in the user's browser can send requests to loopback, even under its own name.

use axum::extract::{Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::Response;

const POLICY: &str = "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; form-action 'none'; base-uri 'none'";

pub(super) async fn only_own_page(
    State(port): State<u16>,
    request: Request,
    next: Next,
) -> Response {
    let is_own = |value: &HeaderValue, scheme: &str| {
        let is_named = |name| {
            *value == format!("{scheme}{name}:{port}")
                || (port == 80 && *value == format!("{scheme}{name}"))
        };
        ["127.0.0.1", "localhost"].into_iter().any(is_named)
    };
    let headers = request.headers();
    if !headers
        .get(header::HOST)
        .is_some_and(|host| is_own(host, ""))
        || !headers
            .get_all(header::ORIGIN)
            .iter()
            .all(|origin| is_own(origin, "http://"))
    {
        return super::refused(
            StatusCode::FORBIDDEN,
            "the workbench answers only its own page: foreign Host or Origin",
        );
    }
    let mut response = next.run(request).await;
    let headers = response.headers_mut();
    headers.insert(
        header::CONTENT_SECURITY_POLICY,
        HeaderValue::from_static(POLICY),
    );
    headers.insert(
        header::X_CONTENT_TYPE_OPTIONS,
        HeaderValue::from_static("nosniff"),
    );
    headers.insert(header::CACHE_CONTROL, HeaderValue::from_static("no-store"));
    response
}
