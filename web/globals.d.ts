// Defined by the scripts that scripts/package.mjs puts ahead of these.
declare function wasm_bindgen(options: { module_or_path: Response }): Promise<unknown>;
declare const BUILD: string;
declare const FILES: Record<string, string>;
