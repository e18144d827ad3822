import * as vscode from "vscode";

import { Runs } from "./runs";
import { Server } from "./server";
import { claimTuringFiles } from "./turing";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const runs = new Runs();
  const own = (server = new Server(context, (client) => runs.listenTo(client)));
  const commands: Record<string, (uri?: vscode.Uri) => unknown> = {
    runFile: (uri) => runs.run(uri),
    runInTerminal: (uri) => runs.runInTerminal(own.executable, uri),
    stopRuns: () => runs.stop(),
    restart: () => own.restart(),
    showLog: () => own.log.show(),
  };
  context.subscriptions.push(
    runs,
    claimTuringFiles(),
    ...Object.entries(commands).map(([name, command]) => vscode.commands.registerCommand(`modlens.${name}`, command)),
    vscode.workspace.onDidOpenTextDocument(() => own.startIfNeeded()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => own.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("modlens.server")) {
        void own.restart();
      }
    }),
  );
  own.startIfNeeded();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
