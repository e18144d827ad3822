// Builds modlens.vsix with the server inside. MODLENS_BIN names a built server; VSCODE_TARGET, the
// platform that it is for.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

/** @returns {string} the executable's path */
function buildServer() {
  const command = ["build", "--release", "--locked", "--message-format=json-render-diagnostics"];
  const output = execFileSync("cargo", command, {
    cwd: "../..",
    stdio: ["ignore", "pipe", "inherit"],
    maxBuffer: 1 << 28,
  });
  const messages = output.toString().trim().split("\n").map((line) => JSON.parse(line));
  return messages.findLast((it) => it.executable).executable;
}

const server = process.env.MODLENS_BIN ?? buildServer();
rmSync("server", { recursive: true, force: true });
cpSync(server, `server/${basename(server).endsWith(".exe") ? "modlens.exe" : "modlens"}`);
const licenses = ["MIT", "APACHE"].map((name) => readFileSync(`../../LICENSE-${name}`, "utf8"));
writeFileSync("LICENSE", licenses.join("\n"));
await build({
  entryPoints: ["src/extension.ts"],
  bundle: true,
  minify: true,
  platform: "node",
  external: ["vscode"],
  outdir: "out",
});
await createVSIX({
  packagePath: "modlens.vsix",
  dependencies: false,
  allowMissingRepository: true,
  target: process.env.VSCODE_TARGET,
});
