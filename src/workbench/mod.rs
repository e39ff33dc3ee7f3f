//! The workbench in the browser: a page, and the JSON routes behind it.

mod bench;
mod guard;
mod survey;

pub(crate) use bench::Bench;

use axum::extract::{DefaultBodyLimit, State};
use axum::http::{StatusCode, header::CONTENT_TYPE};
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Json, Router};
use bench::{Refusal, Request};
use linkbridge_core::error::{Error, Result};
use serde_json::{Value, json};
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

const MAX_REQUEST_BYTES: usize = 8 << 20;

/// Port 0 takes any that is free.
pub(crate) fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|cause| {
        Error::new(format!("cannot listen on port {port}: {cause}"))
            .with_hint("choose another with --port")
    })
}

/// Runs until the process is stopped. `announce` gets the page's address.
pub(crate) fn serve(
    listener: TcpListener,
    bench: Bench,
    announce: impl FnOnce(&str),
) -> Result<()> {
    let run = || -> std::io::Result<()> {
        let (port, bench) = (listener.local_addr()?.port(), Arc::new(bench));
        listener.set_nonblocking(true)?;
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let runtime = runtime
            .enable_all()
            .thread_stack_size(linkbridge_core::workers::STACK_BYTES)
            .build()?;
        let surveyor = bench.clone();
        runtime.spawn_blocking(move || surveyor.baseline().map(drop).ok());
        announce(&format!("http://127.0.0.1:{port}/"));
        runtime.block_on(async {
            axum::serve(
                tokio::net::TcpListener::from_std(listener)?,
                routes(bench, port),
            )
            .await
        })
    };
    run().map_err(|cause| Error::new(format!("the workbench stopped: {cause}")))
}

fn routes(bench: Arc<Bench>, port: u16) -> Router {
    let file = |kind: &'static str, body: String| {
        get(move || async move { ([(CONTENT_TYPE, kind)], body) })
    };
    let style = [
        crate::coverage::html::STYLE,
        crate::render::svg::STYLE,
        include_str!("page/workbench.css"),
    ]
    .concat();
    Router::new()
        .route(
            "/",
            file(
                "text/html; charset=utf-8",
                include_str!("page/index.html").into(),
            ),
        )
        .route(
            "/workbench.js",
            file(
                "text/javascript; charset=utf-8",
                include_str!("page/workbench.js").into(),
            ),
        )
        .route("/workbench.css", file("text/css; charset=utf-8", style))
        .route("/api/open", action(|bench, _| bench.open()))
        .route("/api/parse", action(Bench::parse))
        .route("/api/save", action(Bench::save))
        .route("/api/corpus", action(|bench, _| bench.failures()))
        .route("/api/compare", action(Bench::compare))
        .route("/api/suggest", action(|bench, _| bench.suggest()))
        .layer(DefaultBodyLimit::max(MAX_REQUEST_BYTES))
        .layer(axum::middleware::from_fn_with_state(
            port,
            guard::only_own_page,
        ))
        .with_state(bench)
}

fn action(work: fn(&Bench, Request) -> Result<Value, Refusal>) -> MethodRouter<Arc<Bench>> {
    post(
        move |State(bench): State<Arc<Bench>>, Json(request): Json<Request>| async move {
            match tokio::task::spawn_blocking(move || work(&bench, request)).await {
                Ok(Ok(answer)) => Json(answer).into_response(),
                Ok(Err(Refusal::Conflict(cause))) => refused(StatusCode::CONFLICT, &cause),
                Ok(Err(Refusal::Error(error))) => {
                    refused(StatusCode::UNPROCESSABLE_ENTITY, &error.to_string())
                }
                Err(_) => refused(StatusCode::INTERNAL_SERVER_ERROR, "internal error"),
            }
        },
    )
}

fn refused(status: StatusCode, cause: &str) -> Response {
    (status, Json(json!({ "error": cause }))).into_response()
}
