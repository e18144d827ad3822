import * as vscode from "vscode";

const CTRL_C = "\x03";

/**
 * A terminal tab that only shows text. Unlike an output channel it has colours, and links to the
 * places in errors.
 */
export class Transcript implements vscode.Disposable {
  private readonly written = new vscode.EventEmitter<string>();
  private terminal: vscode.Terminal | undefined;
  /** What came before the tab was ready. */
  private waiting: string[] | undefined = [];

  constructor(private readonly interrupt: () => void) {}

  show(): void {
    const pty: vscode.Pseudoterminal = {
      onDidWrite: this.written.event,
      open: () => {
        this.written.fire(this.waiting?.join("") ?? "");
        this.waiting = undefined;
      },
      close: () => {
        this.terminal = undefined;
        this.waiting = [];
        this.interrupt();
      },
      handleInput: (key) => {
        if (key === CTRL_C) {
          this.interrupt();
        }
      },
    };
    this.terminal ??= vscode.window.createTerminal({ name: "modlens run", pty, isTransient: true });
    this.terminal.show(true);
  }

  append(text: string): void {
    const lines = text.replace(/\r?\n/g, "\r\n");
    if (!this.waiting) {
      this.written.fire(lines);
    } else if (this.terminal) {
      this.waiting.push(lines);
    }
  }

  dispose(): void {
    this.terminal?.dispose();
    this.written.dispose();
  }
}
