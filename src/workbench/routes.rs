//! What each path answers with.

use super::actions::{self, Answer, Request};
use super::guard::only_own_page;
use super::refusal::Refusal;
use super::state::Workbench;
use super::{advice, browsing};
use crate::coverage::html;
use crate::render::svg;
use axum::extract::{DefaultBodyLimit, State};
use axum::http::StatusCode;
use axum::http::header::CONTENT_TYPE;
use axum::middleware::from_fn_with_state;
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router};
use serde_json::Value;
use std::sync::Arc;
use tokio::task::spawn_blocking;

const MAX_REQUEST_BYTES: usize = 8 << 20;
const PAGE: &str = include_str!("page/index.html");
const SCRIPTS: [(&str, &str); 6] = [
    ("/advice.js", include_str!("page/advice.js")),
    ("/common.js", include_str!("page/common.js")),
    ("/corpus.js", include_str!("page/corpus.js")),
    ("/editor.js", include_str!("page/editor.js")),
    ("/pictures.js", include_str!("page/pictures.js")),
    ("/workbench.js", include_str!("page/workbench.js")),
];
const STYLE: &str = include_str!("page/workbench.css");

type Action = fn(&Workbench, Request) -> Answer;

pub(super) fn routes(workbench: Arc<Workbench>, port: u16) -> Router {
    let style = [html::STYLE, svg::STYLE, STYLE].concat();
    let mut router = Router::new();
    for (path, script) in SCRIPTS {
        router = router.route(path, file("text/javascript", script));
    }
    router
        .route("/", file("text/html", PAGE))
        .route("/workbench.css", file("text/css", &style))
        .route("/api/open", action(actions::open))
        .route("/api/parse", action(actions::parse))
        .route("/api/save", action(actions::save))
        .route("/api/corpus", action(browsing::corpus))
        .route("/api/find", action(browsing::find))
        .route("/api/compare", action(browsing::compare))
        .route("/api/suggest", action(browsing::suggest))
        .route("/api/why", action(advice::why))
        .route("/api/alternatives", action(advice::alternatives))
        .route("/api/prefer", action(advice::prefer))
        .route("/api/explain", action(advice::explain))
        .route("/api/examples", action(advice::examples))
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(from_fn_with_state(port, only_own_page))
        .with_state(workbench)
}

fn file(media_type: &str, body: &str) -> MethodRouter<Arc<Workbench>> {
    let headers = [(CONTENT_TYPE, format!("{media_type}; charset=utf-8"))];
    let body = body.to_owned();
    get(move || async move { (headers, body) })
}

fn action(action: Action) -> MethodRouter<Arc<Workbench>> {
    post(move |State(workbench), Json(request)| carry_out(action, workbench, request))
}

/// An action may parse a whole corpus, so it gets a thread of its own and other requests go on.
async fn carry_out(
    action: Action,
    workbench: Arc<Workbench>,
    request: Request,
) -> Result<Json<Value>, Refusal> {
    match spawn_blocking(move || action(&workbench, request)).await {
        Ok(answer) => answer.map(Json),
        Err(_panic) => Err(Refusal::new(
            StatusCode::INTERNAL_SERVER_ERROR,
            "internal error",
        )),
    }
}
