import * as vscode from "vscode";

const TURING = /^\s*(var \w[\w, ]*:|const \w+\s*:|put ["\w]|end (if|loop|for)\b|unit\s*$|proc(edure)? \w|include "|% )/m;
const PERL = /^\s*(#!|use \w[\w:]*.*;|my [$@%(]|package \w)/m;

/**
 * `.t` belongs to Perl, so such a file becomes Turing only if its text plainly is, and only once:
 * the user may disagree.
 */
export function claimTuringFiles(): vscode.Disposable {
  const seen = new Set<string>();
  const claim = (document: vscode.TextDocument): void => {
    const key = document.uri.toString();
    if (document.languageId !== "perl" || !/\.t$/i.test(document.uri.path) || seen.has(key)) {
      return;
    }
    const text = document.getText();
    if (TURING.test(text) && !PERL.test(text)) {
      seen.add(key);
      void vscode.languages.setTextDocumentLanguage(document, "turing");
    }
  };
  const forgetClosed = ({ closed }: vscode.TabChangeEvent): void => {
    for (const { input } of closed) {
      if (input instanceof vscode.TabInputText) {
        seen.delete(input.uri.toString());
      }
    }
  };
  for (const document of vscode.workspace.textDocuments) {
    claim(document);
  }
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(claim),
    vscode.workspace.onDidSaveTextDocument(claim),
    vscode.window.tabGroups.onDidChangeTabs(forgetClosed),
  );
}
