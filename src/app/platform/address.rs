//! The address bar and the history.

use super::dom;
use leptos::prelude::window;

pub fn hash() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn go(hash: &str) {
    let _ = window().location().set_hash(hash);
}

/// Changes the address without a new entry in the history, and tells whether the browser allowed it.
/// `state` comes back after a reload, or on Back.
pub fn replace(hash: &str, state: &str) -> bool {
    window().history().and_then(|history| history.replace_state_with_url(&state.into(), "", Some(hash))).is_ok()
}

/// Adds an entry to the history for the same address.
pub fn push_state(state: &str) {
    let _ = window().history().and_then(|history| history.push_state(&state.into(), ""));
}

pub fn back() {
    let _ = window().history().and_then(|history| history.back());
}

pub fn state() -> String {
    window().history().and_then(|history| history.state()).ok().and_then(|state| state.as_string()).unwrap_or_default()
}

/// The page's own address, without the route.
pub fn own() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().into()
}

/// The address that the build names as public, or the page's own if others can reach it.
pub fn public() -> Option<String> {
    let named = dom::select("meta[name=onlevel-address]").and_then(|meta| meta.get_attribute("content"));
    named
        .filter(|address| !address.is_empty())
        .or_else(|| (!is_private(&window().location().hostname().ok()?)).then(own))
}

fn is_private(host: &str) -> bool {
    match host.parse::<std::net::Ipv4Addr>() {
        Ok(ip) => ip.is_private() || ip.is_loopback() || ip.is_link_local() || ip.is_unspecified(),
        Err(_) => {
            !host.contains('.') || [".local", ".localhost", ".internal", ".test"].iter().any(|end| host.ends_with(end))
        }
    }
}
