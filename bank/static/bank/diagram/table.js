// The same pieces as a table: for exact values, the keyboard and screen readers.
import { bulgeOf, join, setEnd, setJoined, setPeak, setShape, setValue } from "./pieces.js";

const cellOf = (row, name) => row.querySelector(`[data-cell=${name}]`);

export class Table {
  constructor(root, tool) {
    this.tool = tool;
    this.body = root.querySelector("tbody");
    this.pattern = root.querySelector("template").content.firstElementChild;
    const on = (name, listener) =>
      this.body.addEventListener(name, (event) => listener(event.target, event.target.closest("tr")?.sectionRowIndex, event));

    // All that is typed in one visit to a cell starts from the same drawing, and is one step to undo.
    on("focusin", (cell, index) => {
      this.before = tool.pieces;
      cell.select?.();
      tool.choose(index);
    });
    on("input", (cell, index, event) => {
      event.stopPropagation(); // the form saves the answer's own field
      if (cell.dataset.cell !== "to") this.apply(cell, index);
    });
    on("change", (cell, index) => this.settle(cell, index));
    on("focusout", () => tool.choose(null));
    on("keydown", (cell, index, event) => {
      if (event.key !== "Enter" || cell.matches("button")) return;
      event.preventDefault();
      event.stopPropagation(); // the form would spend a try
      if (this.settle(cell, index)) this.next(cell, event.shiftKey ? -1 : 1);
    });
    on("click", (button, index) => {
      if (button.dataset.cell !== "join") return;
      tool.change(join(tool.pieces, index));
      this.enter(index, "to");
    });
  }

  // What a cell's text makes of the drawing. Null if it cannot be used.
  edited(cell, index) {
    const { axes, read } = this.tool;
    const [name, row, pieces] = [cell.dataset.cell, cell.closest("tr"), this.before];
    const place = (text) => axes.stations.find(([, node]) => node && node.toLowerCase() === text.trim().toLowerCase())?.[0] ?? read(text);
    if (name === "shape") {
      const [degree, way] = cell.value.split(" ").map(Number);
      return setShape(pieces, index, degree, way * axes.up);
    }
    if (name === "to") return setEnd(pieces, index, place(cell.value));
    if (name === "start" || name === "end") {
      const value = read(cell.value);
      return Number.isNaN(value) ? null : (name === "end" ? setJoined : setValue)(pieces, index, name, value);
    }
    const [at, value] = [cellOf(row, "at").value, cellOf(row, "value").value];
    const peak = { at: place(at), value: read(value) };
    const inside = pieces[index].from <= peak.at && peak.at <= pieces[index].to;
    if ((at.trim() && !inside) || (value.trim() && Number.isNaN(peak.value))) return null;
    return setPeak(pieces, index, at.trim() && value.trim() ? peak : undefined);
  }

  apply(cell, index) {
    const pieces = this.edited(cell, index);
    this.typing = cell;
    this.tool.change(pieces ?? this.before, this.before);
    this.typing = null;
    return Boolean(pieces);
  }

  // Text that cannot be used stays in its cell, marked, with the reason under the table.
  settle(cell, index) {
    const sound = this.apply(cell, index);
    const why = { to: "badEnd", at: "badPeak", value: "badPeak" }[cell.dataset.cell] ?? "badNumber";
    cell.ariaInvalid = sound ? null : "true";
    if (!sound) this.tool.say(why);
    if (sound && cell.dataset.cell === "to") cell.value = this.tool.write(this.tool.pieces[index].to);
    return sound;
  }

  next(cell, step) {
    const cells = [...this.body.querySelectorAll("input:enabled, select")];
    const onward = step > 0 ? cells.slice(cells.indexOf(cell) + 1) : cells.slice(0, cells.indexOf(cell)).reverse();
    onward.find((each) => !each.matches("select, [data-cell=to]"))?.focus();
  }

  enter(index, name, scroll = false) {
    const row = this.body.rows[index];
    if (!row) return;
    const cell = cellOf(row, name).disabled ? cellOf(row, name === "end" ? "start" : "shape") : cellOf(row, name);
    cell.blur();
    cell.focus({ preventScroll: !scroll });
  }

  leave() {
    if (this.body.contains(document.activeElement)) document.activeElement.blur();
  }

  // Rows are kept, not rebuilt, so that the focus stays where it is.
  show(pieces) {
    while (this.body.rows.length > pieces.length) this.body.deleteRow(-1);
    while (this.body.rows.length < pieces.length) this.body.append(this.newRow(this.body.rows.length + 1));
    pieces.forEach((piece, index) => this.fill(this.body.rows[index], piece, index === pieces.length - 1));
  }

  newRow(number) {
    const row = this.pattern.cloneNode(true);
    for (const cell of row.querySelectorAll("[aria-label]")) cell.ariaLabel = cell.ariaLabel.replace("#", number);
    return row;
  }

  fill(row, piece, last) {
    const { write, axes } = this.tool;
    const { to, start, end, degree, peak } = piece;
    const texts = { to: write(to), start: write(start), end: write(end) };
    texts.shape = degree < 2 ? String(degree) : `2 ${bulgeOf(piece) * axes.up || 1}`;
    // Half a peak is not yet in the drawing, and waits in its cell for the other half.
    if (peak || degree < 2 || !this.typing) Object.assign(texts, { at: peak ? write(peak.at) : "", value: peak ? write(peak.value) : "" });
    for (const [name, text] of Object.entries(texts)) {
      const cell = cellOf(row, name);
      const waiting = this.typing && (cell === this.typing || cell.ariaInvalid);
      if (!waiting && cell.value !== text) cell.value = text;
      if (!waiting) cell.ariaInvalid = null;
    }
    cellOf(row, "from").textContent = write(piece.from, 4);
    cellOf(row, "end").disabled = !degree;
    cellOf(row, "at").disabled = cellOf(row, "value").disabled = degree < 2;
    cellOf(row, "join").hidden = last;
    row.classList.toggle("curved", degree > 1);
  }
}
