import { execFile } from "node:child_process";
import * as os from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

/** VS Code leaves an untrusted workspace's value of the setting out, as package.json restricts it. */
export function findExecutable(context: vscode.ExtensionContext): string {
  const chosen = vscode.workspace.getConfiguration("modlens").get("server.path", "").replace(/^~(?=[/\\])/, os.homedir());
  if (!chosen) {
    return context.asAbsolutePath(path.join("server", process.platform === "win32" ? "modlens.exe" : "modlens"));
  }
  // A relative path would let an untrusted folder supply the program.
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
  return path.basename(chosen) === chosen ? chosen : path.resolve(folder ?? os.homedir(), chosen);
}

/** Throws an error that says why the executable is of no use. */
export async function versionOf(executable: string): Promise<string> {
  const { stdout } = await promisify(execFile)(executable, ["--version"], { timeout: 10_000, cwd: os.homedir() }).catch(
    (error: NodeJS.ErrnoException) => {
      throw new Error(error.code === "ENOENT" ? "it does not exist" : `it does not start (${error.code ?? error.message})`);
    },
  );
  if (!stdout.startsWith("modlens ")) {
    throw new Error("it is not modlens");
  }
  return stdout.trim();
}
