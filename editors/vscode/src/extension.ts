import * as vscode from "vscode";

import { Runs } from "./runs";
import { Server } from "./server";
import { claimTuringFiles } from "./turing";

let activeServer: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const runs = new Runs();
  const server = new Server(context, (client) => runs.listenTo(client));
  activeServer = server;
  const commands: Record<string, (uri?: vscode.Uri) => unknown> = {
    runFile: (uri) => runs.run(uri),
    runInTerminal: (uri) => runs.runInTerminal(server.executable, uri),
    stopRuns: () => runs.stop(),
    restart: () => server.restart(),
    showLog: () => server.log.show(),
  };
  context.subscriptions.push(
    runs,
    claimTuringFiles(),
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`modlens.${name}`, command),
    ),
    vscode.workspace.onDidOpenTextDocument(() => server.startIfNeeded()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("modlens.server")) {
        void server.restart();
      }
    }),
  );
  server.startIfNeeded();
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}
