import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { openWorkbench } from "./workbench.js";

const RUN_BUTTON = '.editor-actions a[aria-label="Run File"]';

const editor = (page) => page.locator(".editor-instance .monaco-editor").first();
const problem = (page, text) =>
  page.locator(".markers-panel .monaco-list-row", { hasText: text }).first();
const status = (page, text) => page.locator(".statusbar-item", { hasText: text }).first();

function line(page, text) {
  const pattern = RegExp(text.replace(/[()]/g, "\\$&").replaceAll(" ", "\\s"));
  return editor(page).locator(".view-line", { hasText: pattern }).first();
}

async function open(page, name) {
  await page
    .locator(".explorer-folders-view .label-name", { hasText: RegExp(`^${name}$`) })
    .dblclick();
  await page.locator(`.editor-instance .monaco-editor.focused[data-uri$="/${name}"]`).waitFor();
}

async function pick(page, typed, label) {
  await page.keyboard.press("F1");
  await page.locator(".quick-input-widget input").fill(typed);
  await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
}

const command = (page, name) => pick(page, `>${name}`, name);

async function moveTo(page, row, column) {
  await pick(page, `:${row}:${column}`, `line ${row}`);
  await status(page, `Ln ${row}, Col ${column}`).waitFor();
}

test("editing", async (t) => {
  const { page, folder, shoot } = await openWorkbench(t);
  await open(page, "main.rhai");
  await command(page, "View: Focus Problems");
  await page.locator(RUN_BUTTON).waitFor();
  await problem(page, "private-member").waitFor();

  await t.test("a module created on disk clears unresolved-import", async () => {
    await problem(page, "cannot find module `later`").waitFor();
    // VS Code's own watcher starts late, and nothing shows when. So the file is written until it
    // is heard of.
    const create = () => writeFileSync(join(folder, "later.rhai"), "export const X = 100;\n");
    const writer = setInterval(create, 1000);
    await problem(page, "cannot find module `later`")
      .waitFor({ state: "detached" })
      .finally(() => clearInterval(writer));
  });

  await t.test("completion lists the exports and no private name", async () => {
    await open(page, "main.rhai");
    await moveTo(page, 6, 1);
    await page.keyboard.type("v::");
    const rows = page.locator(".suggest-widget.visible .monaco-list-row .label-name");
    await rows.filter({ hasText: "open" }).waitFor();
    const labels = await rows.allInnerTexts();
    const fromVault = labels.filter((label) => ["open", "secret", "hidden"].includes(label));
    assert.deepEqual(fromVault, ["open"]);
    await shoot("completion");
    for (const key of ["Escape", "Backspace", "Backspace", "Backspace"]) {
      await page.keyboard.press(key);
    }
  });

  await t.test("definition crosses files, and an edit there clears private-member", async () => {
    await moveTo(page, 4, 11);
    await page.keyboard.press("F12");
    await status(page, "Ln 1, Col 12").waitFor();
    await moveTo(page, 1, 1);
    await page.keyboard.press("Control+Delete");
    await problem(page, "private-member").waitFor({ state: "detached" });
    await page.keyboard.press("Control+z");
    await problem(page, "private-member").waitFor();
  });

  await t.test("a quick fix and a rename apply", async () => {
    await open(page, "main.rhai");
    await moveTo(page, 4, 11);
    await page.keyboard.press("Control+.");
    await page
      .locator(".action-widget .monaco-list-row.focused", { hasText: "Export `secret`" })
      .waitFor();
    await page.keyboard.press("Enter");
    await problem(page, "private-member").waitFor({ state: "detached" });
    await open(page, "main.rhai");
    await moveTo(page, 5, 11);
    await page.keyboard.press("F2");
    await page.locator(".rename-box input:focus").fill("unlock");
    await page.keyboard.press("Enter");
    await line(page, "v::unlock(").waitFor();
    await open(page, "vault.rhai");
    await line(page, "fn unlock(").waitFor();
  });

  await t.test("the other languages report, and Perl keeps its tests", async () => {
    for (const [name, language] of [
      ["fault.luau", "Luau"],
      ["fault.behl", "Behl"],
      ["fault.t", "Turing"],
    ]) {
      await open(page, name);
      await status(page, language).waitFor();
      await editor(page).locator(".squiggly-error").first().waitFor({ state: "attached" });
    }
    await open(page, "perl.t");
    await status(page, "Perl").waitFor();
  });

  await t.test("a run's output appears, and a run can be stopped", async () => {
    const output = (text) => page.locator(".xterm-rows", { hasText: text }).waitFor();
    await open(page, "main.rhai");
    await editor(page).locator(".codelens-decoration a", { hasText: /^Run$/ }).click();
    await output("142");
    await shoot("run");
    await open(page, "endless.rhai");
    await page.locator(RUN_BUTTON).click();
    await output("looping");
    await page.locator('.editor-actions a[aria-label^="Stop Running"]').click();
    await output("stopped");
  });

  await t.test("a program in the terminal reads input", async () => {
    const terminal = (text) => page.locator(".xterm-rows", { hasText: text }).waitFor();
    await open(page, "ask.t");
    await status(page, "Turing").waitFor();
    await command(page, "modlens: Run File in Terminal");
    await terminal("Name?");
    await page.locator(".terminal-wrapper.active .xterm-screen").click();
    await page.keyboard.type("Ada\n");
    await terminal(/Hello,\sAda/);
  });
});

const BROKEN = {
  ".vscode/settings.json": JSON.stringify({ "modlens.server.path": "./no-such-server" }),
};

test("a missing executable", async (t) => {
  const { page } = await openWorkbench(t, { files: BROKEN });
  await open(page, "main.rhai");
  await page
    .locator(".notification-list-item-message", {
      hasText: "it does not exist. Set modlens.server.path",
    })
    .waitFor();
});

test("an untrusted workspace", async (t) => {
  const { page } = await openWorkbench(t, { trusted: false, files: BROKEN });
  await status(page, "Restricted Mode").waitFor();
  await open(page, "main.rhai");
  await editor(page).locator(".squiggly-error").first().waitFor({ state: "attached" });
  assert.equal(await page.locator(`.codelens-decoration, ${RUN_BUTTON}`).count(), 0);
});
