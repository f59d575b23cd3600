// Offers the keys and words that may stand at the cursor. `outline` is that of bank/format/outline.py.
// The text is half written, so this follows indents and brackets, and does not parse it.

const KEY = /^([\w-]+):(?: +|$)/;

// The mappings that are open at the end of `text`, outermost first. Each has the keys that it has
// been given, and the `key` whose value is being written, if any.
function openMappings(text) {
  const open = [{ indent: 0, given: [] }];
  const name = (key) => Object.assign(open.at(-1), { key }).given.push(key);
  const lines = text.split("\n");
  let prose = Infinity; // lines indented further than this go on with a value
  for (const [index, line] of lines.entries()) {
    const last = index === lines.length - 1;
    let rest = line.trimStart();
    if (!last && (!rest || rest[0] === "#")) continue;
    if (!open.at(-1).bracket) {
      if (line.length - rest.length > prose) {
        if (last) return null;
        continue;
      }
      const [lead] = line.match(/^ *(?:- +)*/);
      const item = lead.includes("-");
      while (open.length > 1 && open.at(-1).indent > lead.length - item) open.pop();
      if (open.at(-1).indent < lead.length) open.push({ indent: lead.length, given: [] });
      rest = line.slice(lead.length);
      const key = rest.match(KEY);
      open.at(-1).key = undefined;
      if (key) name(key[1]);
      rest = rest.slice(key?.[0].length ?? 0);
      prose = key && /^[^\s#&{[]/.test(rest) ? lead.length : Infinity;
      if (!/^[{[]/.test(rest)) continue;
    }
    for (const [token, key] of rest.matchAll(/"[^"]*"?|(?<!\w)'[^']*'?| #.*|([\w-]+):(?= |$)|[{}[\],]/g)) {
      const inner = open.at(-1);
      if (token === "{" || token === "[") open.push({ bracket: token, given: [] });
      else if (!inner.bracket) break;
      else if (token === "}" || token === "]") open.pop();
      else if (token === ",") inner.key = undefined;
      else if (key) name(key);
    }
  }
  return open;
}

export function offered(outline, before) {
  const open = openMappings(before);
  if (!open || /#[^\n]*$/.test(before) || !/(?:^|\n) *(?:- +)*$|(?:[{[,]|: ) *$/.test(before)) return [];
  const blocks = (shapes) => shapes.filter(Number.isInteger).map((place) => outline[place]);
  const shapes = open.reduce(
    (outer, { key }) => (key ? blocks(outer).flatMap((block) => (Object.hasOwn(block, key) ? block[key] : (block["*"] ?? []))) : outer),
    [0],
  );
  const { key, bracket, given } = open.at(-1);
  if (key || bracket === "[") {
    // A support may be written as its type alone.
    const words = [...shapes, ...blocks(shapes).flatMap((block) => block.type ?? [])];
    return [...new Set(words)].filter((word) => typeof word === "string").map((label) => ({ label }));
  }
  const keys = [...new Set(blocks(shapes).flatMap(Object.keys))];
  return keys.filter((each) => each !== "*" && !given.includes(each)).map((label) => ({ label, apply: `${label}: ` }));
}

export const completions = (outline) => (context) => {
  const word = context.matchBefore(/[\w+-]*/);
  if (!context.explicit && !/\w/.test(word.text)) return null;
  const options = offered(outline, context.state.sliceDoc(0, word.from));
  const colon = context.state.sliceDoc(context.pos, context.pos + 1) === ":";
  return { from: word.from, options: colon ? options.map(({ label }) => ({ label })) : options, validFor: /^[\w+-]*$/ };
};
