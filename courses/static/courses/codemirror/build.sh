#!/bin/sh
# Makes codemirror.js and LICENSE.txt, beside this file. Needs Node.js. Run it only to upgrade
# CodeMirror, or to use a name that is not exported below.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

npm install --no-package-lock --prefix . esbuild@0.28.2 @lezer/highlight@1.2.5 \
  @codemirror/autocomplete@6.20.4 @codemirror/commands@6.11.2 @codemirror/lang-yaml@6.1.3 \
  @codemirror/language@6.13.1 @codemirror/lint@6.9.8 @codemirror/search@6.7.3 \
  @codemirror/state@6.7.6 @codemirror/view@6.44.3

npx esbuild --bundle --minify --format=esm --outfile="$here/codemirror.js" \
  --banner:js="/* CodeMirror 6, under the MIT licence: see LICENSE.txt. Made by build.sh. */" <<'END'
export { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
export { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
export { yaml } from "@codemirror/lang-yaml";
export { HighlightStyle, bracketMatching, indentService, syntaxHighlighting } from "@codemirror/language";
export { lintGutter, setDiagnostics } from "@codemirror/lint";
export { searchKeymap } from "@codemirror/search";
export { EditorState } from "@codemirror/state";
export { Decoration, EditorView, MatchDecorator, ViewPlugin } from "@codemirror/view";
export { highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
export { tags } from "@lezer/highlight";
END

{
  echo "codemirror.js holds these packages, all under the MIT licence."
  echo
  for licence in $(find node_modules -name LICENSE -not -path '*esbuild*' | sort); do
    package=$(dirname "$licence")
    echo "${package#node_modules/} $(node -p "require('./$package/package.json').version")"
    grep '^Copyright' "$licence"
    echo
  done
  sed -n '/^Permission/,$p' node_modules/@codemirror/view/LICENSE
} > "$here/LICENSE.txt"
