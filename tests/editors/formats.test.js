// Gives the output of modlens to the programs that read it: Graphviz, Mermaid, and a validator
// with SARIF's schema.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import Ajv from "ajv";
import { chromium } from "playwright-core";

const NAMES = [
  'a"b::c%,-->`<i>x\\&amp;#35;.rhai',
  "__init__ *a* [x](y) $$1$$.rhai",
  "1. end.rhai",
  "- fa:fa-car.rhai",
];
const installed = (path) => join(import.meta.dirname, "node_modules", path);
const installedJson = (path) => JSON.parse(readFileSync(installed(path), "utf8"));

const folder = mkdtempSync(join(tmpdir(), "modlens-"));
test.after(() => rmSync(folder, { recursive: true }));
cpSync(join(import.meta.dirname, "workspace"), folder, { recursive: true });
for (const name of [...NAMES, "line\nbreak\x1b.rhai"]) {
  writeFileSync(join(folder, name), 'import "ring" as r; import "./{0}" as m;');
}
writeFileSync(join(folder, "ring.rhai"), 'import "ring" as r;');

const modlens = (...words) =>
  spawnSync(process.env.MODLENS_BIN, words, { cwd: folder, encoding: "utf8" }).stdout;

function assertShowsNames(labels) {
  const expected = [...NAMES, "line␊break␛.rhai", "cycle"];
  const missing = expected.filter((name) => !labels.includes(name));
  assert.deepEqual(missing, [], labels.join("\n"));
}

test("Graphviz draws each name as it is", () => {
  const input = modlens("graph", "--format", "dot");
  const drawing = JSON.parse(execFileSync("dot", ["-Tjson"], { input }));
  const labelSteps = [...drawing.objects, ...drawing.edges].flatMap((it) => it._ldraw_ ?? []);
  assertShowsNames(labelSteps.map((step) => step.text));
});

test("Mermaid draws each name as it is", async (t) => {
  const browser = await chromium.launch({
    executablePath: execFileSync("which", ["chromium"]).toString().trim(),
    args: [
      "--disable-gpu",
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND",
    ],
  });
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ path: installed("mermaid/dist/mermaid.min.js") });
  const render = async (text) => (await globalThis.mermaid.render("graph", text)).svg;
  const svg = await page.evaluate(render, modlens("graph", "--format", "mermaid"));
  await page.setContent(svg);
  assertShowsNames(await page.locator("span.nodeLabel, span.edgeLabel").allTextContents());
});

test("the SARIF is valid", () => {
  const schema = installedJson("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const ajv = new Ajv({ schemaId: "auto", format: "full" });
  ajv.addMetaSchema(installedJson("ajv/lib/refs/json-schema-draft-04.json"));
  const validate = ajv.compile(schema);
  const log = JSON.parse(modlens("check", "--format", "sarif", "--hints"));
  assert.ok(log.runs[0].results.length > 10);
  assert.ok(validate(log), JSON.stringify(validate.errors));
  log.runs[0].results[0].level = "hint";
  assert.ok(!validate(log));
});
