import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));
const read = (name) => JSON.parse(readFileSync(new URL(`../languages/${name}.json`, import.meta.url)));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => read(`${scope.replace("source.", "")}.tmLanguage`),
});

/** Each text, and the innermost scope of some of its pieces. Every text ends in `last`, which must be plain code again. */
const CASES = {
  rhai: [
    ['import "a" as m;', { import: "keyword.control.import", '"a"': "string.quoted.double" }],
    ["/* a /* b */ c */ m::f(1..2);", { " c": "comment.block", m: "entity.name.namespace", f: "entity.name.function", "..": "keyword.operator" }],
    ['`a ${ if x { 1 } else { "}" } } b`', { if: "keyword.control", " b": "string.template" }],
    ['##"a"# b"## "c\\\nd" \'"\'', { " b": "string.quoted.raw", d: "string.quoted.double" }],
    ["/// Doc\nprivate fn int.twice() { this }", { Doc: "comment.line.documentation", twice: "entity.name.function", this: "variable.language" }],
    ["module static;\nfn get width(w: W);\nop +(int);", { static: "entity.name.namespace", get: "storage.modifier", op: "storage.type" }],
  ],
  luau: [
    ["--[=[ ]] a\nb ]=] export type T = `x{1}`", { b: "comment.block", export: "keyword.control.import", T: "entity.name.type", 1: "constant.numeric" }],
    ["local export = [[a\nb]] -- c", { local: "storage.type", export: "source", " c": "comment.line" }],
  ],
  behl: [["module;\ndefer f('a\nb', 0xFF) // c", { module: "keyword.control.import", b: "string.quoted.single", FF: "constant.numeric" }]],
  turing: [['proc Go (var n : int) % c\nput "a\\"^A", 16#FF ..', { Go: "entity.name.function", int: "support.type", "^A": "constant.character", "16#FF": "constant.numeric" }]],
};

for (const [language, cases] of Object.entries(CASES)) {
  test(`the ${language} grammar`, async () => {
    const grammar = await registry.loadGrammar(`source.${language}`);
    for (const [text, expected] of cases) {
      let stack = textmate.INITIAL;
      const scopes = `${text}\nlast`.split("\n").flatMap((line) => {
        const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
        stack = ruleStack;
        return Array.from(`${line}\n`, (_, at) => tokens.findLast((token) => token.startIndex <= at).scopes.at(-1));
      });
      for (const [piece, scope] of Object.entries({ ...expected, last: "source" })) {
        const found = scopes[`${text}\nlast`.lastIndexOf(piece) + piece.length - 1];
        assert.ok(found.startsWith(scope), `\`${piece}\` in \`${text}\` is ${found}`);
      }
    }
  });
}

test("indentation follows blocks", () => {
  const lines = {
    rhai: ["fn f() {", "}", "// {"],
    behl: ["if (a) {", "}", "f();"],
    luau: ["local function f(a): number", "end", "if a then b() end"],
    turing: ["body proc Go", "end Go", "forward proc Go"],
  };
  for (const [language, texts] of Object.entries(lines)) {
    const rules = read(`${language}.configuration`).indentationRules;
    const step = (text) => RegExp(rules.increaseIndentPattern).test(text) - RegExp(rules.decreaseIndentPattern).test(text);
    assert.deepEqual(texts.map(step), [1, -1, 0], language);
  }
});
