// Longer copies of the tables in the built-in examples.

import { readFileSync, readdirSync } from "node:fs";

/** @typedef {Record<string, unknown>} Row */
/** @typedef {{ format: number, method: string, inputs: Record<string, unknown> }} Scenario */

/** Every method's tables, each with the examples that fill it. */
export function tables() {
  /** @type {Map<string, { key: string, examples: Scenario[] }>} */
  const found = new Map();
  for (const file of readdirSync("src/methods", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith("examples.json"))) {
    for (const example of /** @type {Scenario[]} */ (JSON.parse(readFileSync(`src/methods/${file}`, "utf8")))) {
      for (const key of Object.keys(example.inputs).filter((key) => Array.isArray(example.inputs[key]))) {
        const name = `${example.method} ${key}`;
        found.set(name, { key, examples: [...(found.get(name)?.examples ?? []), example] });
      }
    }
  }
  return found;
}

/**
 * A value for a copy of its row: an earlier year or date, a larger number, or another name.
 * @param {unknown} value
 * @param {number} copy
 * @param {unknown[]} column
 */
function moved(value, copy, column) {
  const numbers = column.map((cell) => parseFloat(String(cell))).filter(Number.isFinite);
  const span = Math.max(...numbers) - Math.min(...numbers);
  if (typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value)) return new Date(Date.parse(value) - copy * 86_400_000).toISOString().slice(0, 10);
  if (typeof value !== "number") return typeof value === "string" ? `${value} ${copy}` : value;
  if (value > 1900 && value < 2100) return value - copy * (span + 1);
  return value + copy * (span + (Math.abs(numbers[1] - numbers[0]) || value || 1));
}

/**
 * Ways to make a table so many times as long. Which of them a method accepts depends on the table.
 * @param {Scenario} example
 * @param {string} key
 * @returns {((times: number) => Scenario)[]}
 */
export function lengthenings(example, key) {
  const rows = /** @type {Row[]} */ (example.inputs[key]);
  const names = [...new Set(rows.flatMap(Object.keys))];
  const column = (/** @type {string} */ name) => rows.map((row) => row[name]);
  const shares = names.filter((name) => Math.abs(column(name).reduce((/** @type {number} */ sum, cell) => sum + Number(cell), 0) - 1) < 1e-9);
  const movable = [[], ...names.map((name) => [name]), names.slice(0, 2)];
  return movable.map((moving) => (times) => {
    const cell = (/** @type {string} */ name, /** @type {unknown} */ value, /** @type {number} */ copy) =>
      copy && moving.includes(name) ? moved(value, copy, column(name)) : shares.includes(name) ? Number(value) / times : value;
    const copies = Array.from({ length: times }, (_, copy) => rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, cell(name, value, copy)]))));
    return { ...example, inputs: { ...example.inputs, [key]: copies.flat() } };
  });
}
