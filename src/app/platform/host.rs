//! What `web/host.js` provides: the parts that are simpler there, or must work even when this module cannot.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen(js_namespace = onlevelHost)]
extern "C" {
    /// Shows the way back after a panic.
    pub fn crashed();
    #[wasm_bindgen(js_name = onUpdate)]
    fn on_update_call(callback: &JsValue);
    /// Reloads the page in the build that is waiting.
    #[wasm_bindgen(js_name = applyUpdate)]
    pub fn apply_update();
    #[wasm_bindgen(js_name = copy)]
    fn begin_copy(text: &str) -> js_sys::Promise;
    #[wasm_bindgen(js_name = storagePersists)]
    fn ask_whether_storage_persists(request: bool) -> js_sys::Promise;
    pub(super) fn download(name: &str, bytes: &[u8]);
    #[wasm_bindgen(js_name = downloadPng)]
    pub(super) fn download_png(name: &str, svg: &str);
    /// From now on, marks the sections of the form in the page that are scrolled out of sight.
    #[wasm_bindgen(js_name = markFarSections)]
    pub fn mark_far_sections();
    /// Prints this markup in place of the page.
    pub fn print(html: &str);
    /// Calls a module's export in a worker. Resolves to its bytes.
    #[wasm_bindgen(js_name = inWorker)]
    pub(super) fn in_worker(module: &str, export: &str, argument: &[u8]) -> js_sys::Promise;
}

/// Calls back when a newer build is waiting.
pub fn on_update(announce: impl Fn() + 'static) {
    on_update_call(&Closure::<dyn Fn()>::new(announce).into_js_value());
}

async fn is_true(promise: js_sys::Promise) -> bool {
    JsFuture::from(promise).await.is_ok_and(|answer| answer.is_truthy())
}

/// Starts at once, while the click still allows it, and gives whether the clipboard took the text.
pub fn copy(text: &str) -> impl Future<Output = bool> + use<> {
    is_true(begin_copy(text))
}

/// Whether the browser has promised not to clear our storage by itself.
pub fn storage_persists() -> impl Future<Output = bool> {
    is_true(ask_whether_storage_persists(false))
}

/// Asks for that promise. Some browsers put the question to the user.
pub fn request_persistence() {
    let _ = ask_whether_storage_persists(true);
}

pub(super) async fn bytes_of(promise: js_sys::Promise) -> Result<Vec<u8>, String> {
    match JsFuture::from(promise).await {
        Ok(bytes) => Ok(js_sys::Uint8Array::new(&bytes).to_vec()),
        Err(why) => Err(why.as_string().unwrap_or("That could not be read.".into())),
    }
}
