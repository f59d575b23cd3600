// The drawing tool. It keeps the part's answer field up to date, and the form does the rest.
import { listenToPointer } from "./gestures.js";
import { numbers } from "./numbers.js";
import { MOST, blank, largest, parse, split, tidy } from "./pieces.js";
import { Plot } from "./plot.js";
import { Table } from "./table.js";

class Tool {
  past = [];
  future = [];
  chosen = null;

  constructor(root) {
    this.root = root;
    this.axes = JSON.parse(root.dataset.axes);
    Object.assign(this, numbers(this.axes.mark));
    this.field = root.querySelector(".field input");
    this.field.type = "hidden";
    this.marks = root.closest("[data-part]").querySelector("[role=status][data-live]");
    root.querySelector(".board").hidden = false;
    this.plot = new Plot(root, this.axes, this.write);
    this.table = new Table(root, this);
    this.plot.measure();
    this.load();
    this.listen();
  }

  listen() {
    const { root, plot } = this;
    const actions = {
      undo: () => this.travel(this.past, this.future),
      redo: () => this.travel(this.future, this.past),
      clear: () => this.change(blank(this.axes.length)),
      add: () => this.addBreak(),
      nearer: () => this.zoom(0.5),
      farther: () => this.zoom(2),
    };
    root.addEventListener("click", ({ target }) => actions[target.dataset.action]?.());
    root.addEventListener("keydown", (event) => {
      const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      if (key !== "z" && key !== "y") return;
      event.preventDefault();
      actions[key === "y" || event.shiftKey ? "redo" : "undo"]();
    });
    listenToPointer(this);
    new ResizeObserver(() => (plot.measure(), this.draw())).observe(root);
    // A draft may come from this browser's storage, or from another tab.
    new MutationObserver(() => this.field.value !== this.text && this.load()).observe(this.field, { attributes: true });
    new MutationObserver(() => this.draw()).observe(this.marks, { childList: true, subtree: true, attributes: true });
  }

  get locked() {
    return this.field.matches(":disabled");
  }

  load() {
    this.text = this.field.value;
    this.pieces = this.table.before = parse(this.text) ?? blank(this.axes.length);
    this.show(true);
  }

  // Changes that come `since` the same drawing are one step to undo.
  change(pieces, since = this.pieces) {
    if (pieces.length > MOST) return this.show(), this.say("tooMany");
    if (JSON.stringify(pieces) === JSON.stringify(this.pieces)) return this.draw();
    if (this.past.at(-1) !== since) this.past.push(since);
    this.future = [];
    this.keep(pieces);
  }

  travel(source, target) {
    if (!source.length) return;
    target.push(this.pieces);
    this.keep((this.table.before = source.pop()));
  }

  keep(pieces) {
    const untouched = JSON.stringify(pieces) === JSON.stringify(blank(this.axes.length));
    this.pieces = pieces;
    this.field.value = this.text = untouched ? "" : JSON.stringify(pieces);
    this.field.dispatchEvent(new Event("input", { bubbles: true }));
    this.say();
    this.show();
  }

  // At the first node or load that has none, or else in the middle of the longest piece.
  addBreak() {
    const { from, to } = this.pieces.toSorted((a, b) => b.to - b.from - (a.to - a.from))[0];
    const open = this.axes.stations.find(([x]) => split(this.pieces, x) !== this.pieces);
    const x = open?.[0] ?? tidy((from + to) / 2);
    this.change(split(this.pieces, x));
    this.table.enter(this.pieces.findIndex((piece) => piece.to === x), "to", true);
  }

  zoom(factor) {
    this.plot.reach *= factor;
    this.show();
  }

  choose(index) {
    this.chosen = index;
    this.draw();
  }

  say(what) {
    const status = this.root.querySelector(".told");
    status.textContent = status.dataset[what] ?? "";
  }

  show(afresh = false) {
    const key = (this.axes.key ?? []).map(([, value]) => Math.abs(value));
    this.plot.fit(Math.max(largest(this.pieces), ...key), afresh);
    this.table.show(this.pieces);
    this.root.querySelector("[data-action=undo]").ariaDisabled = !this.past.length;
    this.root.querySelector("[data-action=redo]").ariaDisabled = !this.future.length;
    this.draw();
  }

  draw(pieces = this.pieces, cursor = null) {
    const told = [...this.marks.querySelectorAll(".mark:not(.stale) .fault[data-from]")];
    const faults = told.map(({ dataset }, n) => ({ from: Number(dataset.from), to: Number(dataset.to), number: n + 1 }));
    this.plot.draw({ pieces, cursor, faults, chosen: pieces === this.pieces ? this.chosen : null, key: this.axes.key });
  }
}

for (const root of document.querySelectorAll(".sketchpad")) new Tool(root);
