import { execFile } from "node:child_process";
import * as os from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

/**
 * VS Code leaves an untrusted workspace's value of the setting out, as package.json restricts it.
 */
export function findExecutable(context: vscode.ExtensionContext): string {
  const setting = vscode.workspace.getConfiguration("modlens").get("server.path", "");
  const chosen = setting.replace(/^~(?=[/\\])/, os.homedir());
  if (!chosen) {
    const bundled = process.platform === "win32" ? "modlens.exe" : "modlens";
    return context.asAbsolutePath(path.join("server", bundled));
  }
  const isBareName = path.basename(chosen) === chosen;
  if (isBareName) {
    return chosen;
  }
  // A relative path would let an untrusted folder supply the program.
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  return path.resolve(folder?.uri.fsPath ?? os.homedir(), chosen);
}

/** Throws an error that says why the executable is of no use. */
export async function versionOf(executable: string): Promise<string> {
  const options = { timeout: 10_000, cwd: os.homedir() };
  const { stdout } = await promisify(execFile)(executable, ["--version"], options).catch(explain);
  if (!stdout.startsWith("modlens ")) {
    throw new Error("it is not modlens");
  }
  return stdout.trim();
}

function explain(error: NodeJS.ErrnoException): never {
  if (error.code === "ENOENT") {
    throw new Error("it does not exist");
  }
  throw new Error(`it does not start (${error.code ?? error.message})`);
}
