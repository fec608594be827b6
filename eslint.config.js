import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "release", "target", "tests/browser/results"] },
  js.configs.recommended,
  // Tests and benchmarks hold functions that run in the page.
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["web/*.js"], languageOptions: { globals: { wasm_bindgen: "readonly", BUILD: "readonly", FILES: "readonly" } } },
];
