import * as path from "node:path";
import * as vscode from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";

import { Transcript } from "./transcript";

interface RunStarted {
  id: number;
  uri: string;
  function: string | null;
}

/** Runs scripts, and shows what they print. */
export class Runs implements vscode.Disposable {
  private readonly output = new Transcript(() => void this.stop());
  private readonly running = new Set<number>();
  private endsLine = true;

  listenTo(client: LanguageClient): void {
    client.registerFeature({
      fillClientCapabilities: (capabilities) => {
        capabilities.experimental = { ...capabilities.experimental, modlensRuns: true };
      },
      initialize: () => undefined,
      getState: () => ({ kind: "static" }),
      clear: () => undefined,
    });
    client.onNotification("modlens/runStarted", (run: RunStarted) => {
      this.output.show();
      const script = vscode.workspace.asRelativePath(vscode.Uri.parse(run.uri));
      this.note(`Running ${script} ${run.function ?? ""}`.trim());
      this.running.add(run.id);
      this.updateContext();
    });
    client.onNotification("modlens/runOutput", ({ text }: { text: string }) => {
      this.output.append(text);
      this.endsLine = text.endsWith("\n");
    });
    client.onNotification("modlens/runFinished", (run: { id: number; message: string }) => {
      this.note(run.message);
      this.running.delete(run.id);
      this.updateContext();
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Stopped) {
        this.running.clear();
        this.updateContext();
      }
    });
  }

  async run(uri?: vscode.Uri): Promise<void> {
    const script = runnable(uri);
    if (script) {
      await vscode.commands.executeCommand("modlens.run", script.toString());
    }
  }

  /** For a program that reads input. It runs what is on disk. */
  async runInTerminal(executable: string, uri?: vscode.Uri): Promise<void> {
    const script = runnable(uri);
    if (!script || !(await vscode.workspace.saveAll(false))) {
      return;
    }
    if (script.scheme !== "file") {
      void vscode.window.showInformationMessage("Save the file to run it in a terminal.");
      return;
    }
    const folder = vscode.workspace.getWorkspaceFolder(script);
    const cwd = folder?.uri.fsPath ?? path.dirname(script.fsPath);
    const execution = new vscode.ProcessExecution(executable, ["run", script.fsPath], { cwd });
    const scope = folder ?? vscode.TaskScope.Workspace;
    const name = path.basename(script.fsPath);
    const task = new vscode.Task({ type: "modlens" }, scope, name, "modlens", execution);
    task.presentationOptions = { focus: true, clear: true, echo: false };
    await vscode.tasks.executeTask(task);
  }

  async stop(): Promise<void> {
    const ours = vscode.tasks.taskExecutions.filter(({ task }) => task.source === "modlens");
    for (const execution of ours) {
      execution.terminate();
    }
    if (this.running.size > 0) {
      await vscode.commands.executeCommand("modlens.stop");
    }
  }

  dispose(): void {
    this.output.dispose();
  }

  private note(text: string): void {
    this.output.append(`${this.endsLine ? "" : "\n"}\x1b[2m[${text}]\x1b[0m\n`);
    this.endsLine = true;
  }

  private updateContext(): void {
    void vscode.commands.executeCommand("setContext", "modlens.isRunning", this.running.size > 0);
  }
}

function runnable(uri = vscode.window.activeTextEditor?.document.uri): vscode.Uri | undefined {
  if (!vscode.workspace.isTrusted) {
    void vscode.window.showWarningMessage("Trust this workspace to run its scripts.");
    return undefined;
  }
  return uri;
}
