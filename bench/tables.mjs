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
 * @param {unknown[]} known All the values that move with it.
 * @returns {unknown}
 */
function moved(value, copy, known) {
  const numbers = [...new Set(known.map(Number))].filter(Number.isFinite).toSorted((a, b) => a - b);
  const span = numbers[numbers.length - 1] - numbers[0];
  if (/^\d{4}-\d\d-\d\d$/.test(String(value))) return new Date(Date.parse(String(value)) - copy * 86_400_000).toISOString().slice(0, 10);
  if (/^(19|20)\d\d$/.test(String(value)) && span < 50) return Number(value) + (span < 10 ? -copy : copy) * (span + 1);
  return typeof value === "number" ? value + copy * (span + (numbers[1] - numbers[0] || value || 1)) : `${value} ${copy}`;
}

/**
 * A row's cells, with those of a keyed column among them.
 * @param {Row} row
 * @returns {[string, unknown][]}
 */
const cells = (row) => Object.entries(row).flatMap(([name, value]) => (value?.constructor === Object ? cells(/** @type {Row} */ (value)) : [[name, value]]));

/**
 * Rows repeated, with the known values moved in each copy, and shares of a whole kept whole.
 * @param {Row[]} rows
 * @param {number} times
 * @param {(name: string, value: unknown) => boolean} moves
 * @param {unknown[]} known
 */
function repeated(rows, times, moves, known) {
  const isShare = (/** @type {string} */ name) => Math.abs(rows.reduce((sum, row) => sum + Number(row[name]), 0) - 1) < 1e-9;
  /** @type {(row: Row, copy: number) => Row} */
  const copied = (row, copy) =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => {
        if (value?.constructor === Object) return [name, copied(/** @type {Row} */ (value), copy)];
        return [name, copy && moves(name, value) ? moved(value, copy, known) : isShare(name) ? Number(value) / times : value];
      }),
    );
  return Array.from({ length: times }, (_, copy) => rows.map((row) => copied(row, copy))).flat();
}

/**
 * Ways to make a table so many times as long, alone or with the tables that share its years or levels.
 * Which of them a method accepts depends on the table.
 * @param {Scenario} example
 * @param {string} key
 * @returns {((times: number) => Scenario)[]}
 */
export function lengthenings(example, key) {
  const rows = /** @type {Row[]} */ (example.inputs[key]);
  const names = [...new Set(rows.flatMap(cells).map(([name]) => name))];
  return [...names.map((name) => [name]), names.slice(0, 2), []].flatMap((moving) => {
    const known = rows.flatMap(cells).flatMap(([name, value]) => (moving.includes(name) ? [value] : []));
    const isKnown = (/** @type {string} */ _, /** @type {unknown} */ value) => known.map(String).includes(String(value));
    /** @type {(value: unknown, times: number) => unknown} */
    const together = (value, times) => {
      if (Array.isArray(value) && value.every((row) => row?.constructor === Object && cells(row).some((cell) => isKnown(...cell)))) return repeated(value, times, isKnown, known);
      if (Array.isArray(value)) return value.map((item) => together(item, times));
      return value?.constructor === Object ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, together(inner, times)])) : value;
    };
    // An open-ended last band cannot be repeated.
    const whole = rows.filter((row) => moving.every((name) => cells(row).some((cell) => cell[0] === name)));
    return [
      (times) => ({ ...example, inputs: { ...example.inputs, [key]: repeated(whole, times, (name) => moving.includes(name), known) } }),
      (times) => ({ ...example, inputs: /** @type {Row} */ (together(example.inputs, times)) }),
    ];
  });
}
