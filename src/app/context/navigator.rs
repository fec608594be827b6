//! Which page is open, and keeping the address in step with it.

use crate::app::platform::{address, clock};
use crate::app::route::{Route, Start};
use crate::records::MOST_KEPT_ROWS;
use crate::scenario::Scenario;
use leptos::prelude::*;

/// Safari refuses more than a hundred changes of address in thirty seconds.
const RETRY_MS: u32 = 2_000;

/// What a page that holds the student's work offers to the shell.
#[derive(Clone, Copy)]
pub struct OpenWork {
    /// Writes pending edits to storage and the address.
    pub flush: Callback<()>,
    /// Downloads the page's document, if it has one.
    pub save_file: Option<Callback<()>>,
}

#[derive(Clone, Copy)]
pub struct Navigator {
    /// The route that opened the page.
    opened: RwSignal<Route>,
    /// The route that would bring back the page as it is now, and the state that goes with it.
    current: StoredValue<(Route, String)>,
    /// The address as we last saw it. Any other means that the user has moved on.
    seen: StoredValue<String>,
    work: StoredValue<Option<OpenWork>>,
    /// A scenario on its way to its page that is too large for a link.
    large: StoredValue<Option<Scenario>>,
}

impl Navigator {
    pub fn at_the_address() -> Self {
        let route = Route::parse(&address::hash());
        Self {
            opened: RwSignal::new(route.clone()),
            current: StoredValue::new((route, String::new())),
            seen: StoredValue::new(address::hash()),
            work: StoredValue::new(None),
            large: StoredValue::new(None),
        }
    }

    pub fn from_context() -> Self {
        expect_context()
    }

    pub fn opened(self) -> Route {
        self.opened.get()
    }

    /// Opens the page that the address now names.
    pub fn follow_address(self) {
        self.flush();
        self.work.set_value(None);
        self.seen.set_value(address::hash());
        let route = Route::parse(&address::hash());
        self.current.set_value((route.clone(), String::new()));
        self.opened.set(route);
    }

    /// Goes to a route, afresh even if it is the present one.
    pub fn go(self, route: &Route) {
        self.flush();
        let hash = route.to_string();
        if address::hash() == hash { self.follow_address() } else { address::go(&hash) }
    }

    /// Opens a scenario of any size.
    pub fn open_scenario(self, scenario: Scenario) {
        let json = (scenario.rows() <= MOST_KEPT_ROWS).then(|| scenario.to_json());
        let route = json.and_then(|json| Route::carrying(Route::Scenario, &json)).unwrap_or_else(|| {
            let route = Route::solve(scenario.method(), Start::Large);
            self.large.set_value(Some(scenario));
            route
        });
        self.go(&route);
    }

    pub fn take_large_scenario(self) -> Option<Scenario> {
        self.large.write_value().take()
    }

    /// Has the open page stand for another route, without a new entry in the history.
    /// `state` comes back from [`address::state`] after a reload.
    pub fn replace(self, route: Route, state: String) {
        self.current.set_value((route, state));
        self.write_address();
    }

    fn write_address(self) {
        if address::hash() != self.seen.get_value() {
            return;
        }
        let (route, state) = self.current.get_value();
        if address::replace(&route.to_string(), &state) {
            self.seen.set_value(address::hash());
        } else {
            clock::after(RETRY_MS, move || {
                if self.current.read_value().0 == route {
                    self.write_address();
                }
            });
        }
    }

    /// The route to what is on the page now, whether or not the browser has let the address follow.
    pub fn current(self) -> Route {
        self.flush();
        self.current.get_value().0
    }

    /// Whether reloading would bring back what is on the page.
    pub fn survives_reload(self) -> bool {
        let current = self.current();
        current.holds_its_page() && Route::parse(&address::hash()) == current
    }

    /// Registers the open page's work, until the page is left.
    pub fn hold(self, work: OpenWork) {
        self.work.set_value(Some(work));
    }

    pub fn flush(self) {
        self.work.get_value().and_then(|work| work.flush.try_run(()));
    }

    pub fn save_file(self) -> Option<Callback<()>> {
        self.work.get_value()?.save_file
    }
}
