// CodeMirror in the place of a textarea, which keeps the same text and remains the form's field.
import * as cm from "./codemirror/codemirror.js";
import { completions } from "./completion.js";

const { EditorView, tags } = cm;

const colours = cm.HighlightStyle.define([
  { tag: tags.definition(tags.propertyName), color: "var(--accent)", fontWeight: "600" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: [tags.punctuation, tags.meta, tags.labelName], color: "var(--muted)" },
]);

// What YAML takes for plain text: placeholders, maths and numbers.
const inText = new cm.MatchDecorator({
  regexp: /(\{\{[^{}]*\}\}|\$[^$]+\$)|(?<![\w.-])-?\d+(?:\.\d+)?(?:e-?\d+)?\b/g,
  decoration: (match) => cm.Decoration.mark({ class: match[1] ? "maths" : "figure" }),
});
const ownSyntax = cm.ViewPlugin.define(
  (view) => ({
    marks: inText.createDeco(view),
    update(change) {
      this.marks = inText.updateDeco(change, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

// The stock marks of errors are `data:` images, which the content security policy refuses.
const marks = (severity, colour) => ({
  [`.cm-lintRange-${severity}`]: { backgroundImage: "none", textDecoration: `underline wavy ${colour}` },
  [`.cm-lint-marker-${severity}`]: { content: "normal", borderRadius: "50%", background: colour },
});
const theme = EditorView.theme({
  "&": { height: "100%" },
  ".cm-scroller": { font: "inherit" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters, .cm-panels": { borderColor: "var(--line)", background: "var(--page)", color: "var(--muted)" },
  ".cm-tooltip": { maxWidth: "min(32rem, 90vw)", borderColor: "var(--edge)", background: "var(--card)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--accent)", color: "var(--card)" },
  ".cm-button, .cm-textfield": { background: "var(--card)", color: "var(--ink)", fontSize: "inherit" },
  ".cm-panel.cm-search [name=close]": { color: "inherit" },
  ".cm-searchMatch": { background: "var(--highlight)" },
  ".cm-gutter-lint": { width: "1em" },
  ".cm-lint-marker": { width: "0.6em", height: "0.6em", marginTop: "0.25em" },
  ".maths": { color: "var(--good)" },
  ".figure": { color: "var(--warn)" },
  ...marks("error", "var(--bad)"),
  ...marks("warning", "var(--warn)"),
});

// A new line goes under the keys of the one above, or inside the key that ends it.
const indentation = cm.indentService.of((context, position) => {
  const { text } = context.lineAt(position, -1);
  return text.match(/^ *(?:- +(?=[\w-]+:))?/)[0].length + (/:(?: [>|][+-]?)? *$/.test(text) ? context.unit : 0);
});

// Left to replace a selection itself, the browser would copy its colours into an inline style.
const overtyping = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || !data || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

export function enhance(field, outline, phrases) {
  // The policy refuses a <style> element too, and in a shadow root CodeMirror needs none.
  const host = Object.assign(document.createElement("div"), { className: "code" });
  const root = host.attachShadow({ mode: "open" });
  const focused = document.activeElement === field;
  const selection = { anchor: field.selectionStart, head: field.selectionEnd };
  field.after(host);
  const view = new EditorView({
    root,
    parent: root,
    doc: field.value,
    selection: focused ? selection : undefined,
    extensions: [
      cm.yaml(),
      indentation,
      overtyping,
      cm.syntaxHighlighting(colours),
      ownSyntax,
      theme,
      cm.lineNumbers(),
      cm.lintGutter(),
      cm.history(),
      cm.bracketMatching(),
      cm.highlightSpecialChars(),
      cm.autocompletion({ override: [completions(outline)], icons: false }),
      cm.keymap.of([
        { key: "Tab", run: cm.acceptCompletion },
        cm.indentWithTab,
        ...cm.defaultKeymap,
        ...cm.historyKeymap,
        ...cm.searchKeymap,
      ]),
      cm.EditorState.phrases.of(phrases),
      EditorView.contentAttributes.of({ "aria-label": field.ariaLabel, tabindex: 0 }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        field.value = state.doc.toString();
        field.dispatchEvent(new Event("input"));
      }),
    ],
  });
  if (focused) view.focus();
  Object.assign(field, { className: "unseen", tabIndex: -1, ariaHidden: "true" });

  const lineAt = (number) => view.state.doc.line(Math.min(number, view.state.doc.lines));
  const editor = {
    // As one change, which can be undone.
    replace(text) {
      if (text === view.state.doc.toString()) return;
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
    },
    mark(faults) {
      const diagnostics = faults.map(({ line, severity, message }) => {
        const { from, to, text } = lineAt(line);
        return { from: from + Math.max(text.search(/\S/), 0), to, severity, message };
      });
      view.dispatch(cm.setDiagnostics(view.state, diagnostics));
    },
    goTo(line) {
      const { to } = lineAt(line);
      view.dispatch({ selection: { anchor: to }, effects: EditorView.scrollIntoView(to, { y: "center" }) });
      view.focus();
    },
  };
  field.addEventListener("input", () => editor.replace(field.value));
  return editor;
}
