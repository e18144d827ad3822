import * as os from "node:os";
import * as vscode from "vscode";
import { LanguageClient, type LanguageClientOptions, State } from "vscode-languageclient/node";

import { findExecutable, versionOf } from "./executable";

const LANGUAGES = ["rhai", "luau", "behl", "turing"];

/** The language server's life, and the status item that shows it. */
export class Server {
  readonly log = vscode.window.createOutputChannel("modlens", { log: true });
  private readonly status = vscode.window.createStatusBarItem(
    "modlens",
    vscode.StatusBarAlignment.Right,
  );
  private client: LanguageClient | undefined;
  /** Starts and stops happen one after another. Unset until the first is asked for. */
  private pending: Promise<void> | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly prepare: (client: LanguageClient) => void,
  ) {
    this.status.name = "modlens";
    this.status.command = "modlens.showLog";
    context.subscriptions.push(this.log, this.status);
  }

  get executable(): string {
    return findExecutable(this.context);
  }

  /** The extension also wakes for Perl, to look at `.t` files, and that needs no server. */
  startIfNeeded(): void {
    if (this.pending) {
      return;
    }
    if (vscode.workspace.textDocuments.some(({ languageId }) => LANGUAGES.includes(languageId))) {
      void this.restart();
    }
  }

  restart(): Promise<void> {
    const earlier = this.pending ?? Promise.resolve();
    this.pending = earlier.then(() => this.stop()).then(() => this.start());
    return this.pending;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(`The server did not stop cleanly: ${error}`);
    });
  }

  private async start(): Promise<void> {
    const command = this.executable;
    this.show("$(sync~spin)", "Starting");
    try {
      const version = await versionOf(command);
      const launch = { command, args: ["lsp"], options: { cwd: os.homedir() } };
      const client = new LanguageClient("modlens", launch, this.options());
      client.onDidChangeState(({ newState }) => {
        if (newState === State.Stopped) {
          this.show("$(error)", "The server has stopped");
        } else {
          this.show("$(check)", version);
        }
      });
      this.prepare(client);
      this.client = client;
      this.log.info(`Starting ${version}: ${command}`);
      await client.start();
    } catch (error) {
      const reason = error instanceof Error ? error.message : error;
      this.complain(`modlens cannot use ${command}: ${reason}.`);
    }
  }

  private options(): LanguageClientOptions {
    return {
      documentSelector: LANGUAGES.flatMap((language) => [
        { language, scheme: "file" },
        { language, scheme: "untitled" },
      ]),
      outputChannel: this.log,
      initializationOptions: { run: { enabled: vscode.workspace.isTrusted } },
      middleware: {
        executeCommand: (command, [uri, ...rest], next) => {
          if (command === "modlens.stop") {
            return next(command, []);
          }
          const settings = vscode.workspace.getConfiguration("modlens.run");
          const { timeout, maxMemory, maxOutput } = settings;
          return next(command, [uri, ...rest, { timeout, maxMemory, maxOutput }]);
        },
      },
    };
  }

  private complain(message: string): void {
    this.log.error(message);
    this.show("$(error)", message);
    const advice =
      "Set modlens.server.path to a modlens executable, or clear it to use the bundled one.";
    void vscode.window.showErrorMessage(`${message} ${advice}`, "Open Settings").then((choice) => {
      if (choice) {
        void vscode.commands.executeCommand("workbench.action.openSettings", "modlens.server.path");
      }
    });
  }

  private show(icon: string, tooltip: string): void {
    this.status.text = `${icon} modlens`;
    this.status.tooltip = `${tooltip}\nClick to show the log`;
    this.status.show();
  }
}
