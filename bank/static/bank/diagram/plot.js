// The grid and what is drawn on it. Its scale comes from the data and the student's own values.
import { rounded } from "./numbers.js";
import { tidy, valueAt } from "./pieces.js";

const HEIGHT = 290;
const [TOP, BOTTOM] = [26, HEIGHT - 24];
const [LEFT, RIGHT] = [38, 14];
const STEPS = 32;

function shape(name, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.textContent = text;
  return element;
}

export class Plot {
  constructor(root, axes, write) {
    Object.assign(this, { axes, write, reach: axes.reach });
    this.svg = root.querySelector(".graph");
  }

  // It may come after the page.
  get strip() {
    return this.svg.parentElement.querySelector(".strip");
  }

  // The structure is scaled and moved so that its ends stand over those of the axis.
  measure() {
    const width = this.svg.getBoundingClientRect().width;
    const [first, last] = this.strip ? [this.strip.dataset.first, this.strip.dataset.last].map(Number) : [0, 1];
    const whole = Math.min(width, (width - LEFT) / (1 - first), (width - RIGHT) / last, (width - LEFT - RIGHT) / (last - first));
    this.left = Math.max(LEFT, whole * first);
    this.width = Math.max(whole * (last - first), 1);
    if (this.strip) Object.assign(this.strip.style, { width: `${whole}px`, marginLeft: `${this.left - whole * first}px` });
  }

  // Room for values up to this size. Unless it may `shrink`, the scale holds still while they fit.
  fit(size, shrink = false) {
    if (size > this.reach * 0.95 || (shrink && size && size < this.reach / 3)) {
      const step = rounded(size / 4);
      this.reach = tidy(Math.ceil((size * 1.1) / step) * step);
    }
  }

  get perPixel() {
    return (2 * this.reach) / (BOTTOM - TOP);
  }

  across = (x) => this.left + (x / this.axes.length) * this.width;
  down = (value) => (TOP + BOTTOM) / 2 - (this.axes.up * value) / this.perPixel;

  // The place and value under a pointer: one of `places` or `values` if it is near, or else a round one.
  snap(point, near, places, values) {
    const nearest = (choices, pixel, at, within) =>
      choices.filter((each) => Math.abs(pixel(each) - at) <= within).sort((a, b) => Math.abs(pixel(a) - at) - Math.abs(pixel(b) - at))[0];
    const round = (number, step) => tidy(Math.round(number / step) * step);
    const { length } = this.axes;
    const x = round(((point.x - this.left) / this.width) * length, rounded((4 * length) / this.width));
    const y = Math.min(Math.max(point.y, 4), HEIGHT - 4);
    const value = round(this.axes.up * ((TOP + BOTTOM) / 2 - y) * this.perPixel, rounded(2 * this.perPixel));
    return {
      x: nearest(places, this.across, point.x, near) ?? Math.min(Math.max(x, 0), length),
      value: nearest(values, this.down, y, 3) ?? value,
    };
  }

  // What can be dragged. An end is a half disc on its own side of the break.
  handles(pieces) {
    return pieces.flatMap((piece, index) => {
      const middle = piece.peak?.at ?? (piece.from + piece.to) / 2;
      const roomy = piece.peak || this.across(piece.to) - this.across(piece.from) > 56;
      return [
        { index, side: "start", x: piece.from, value: piece.start, lean: 1 },
        { index, side: "end", x: piece.to, value: piece.end, lean: -1 },
        ...(roomy ? [{ index, side: piece.peak ? "peak" : "middle", x: middle, value: this.height(piece, middle), lean: 0 }] : []),
      ];
    });
  }

  height = (piece, x) => valueAt(piece, x, 40 * this.perPixel);

  draw({ pieces, chosen, key, faults, cursor }) {
    const outline = pieces.flatMap((piece) => {
      const steps = piece.degree > 1 ? STEPS : 1;
      const places = Array.from({ length: steps + 1 }, (_, n) => piece.from + ((piece.to - piece.from) * n) / steps);
      return places.map((x) => [x, this.height(piece, x)]);
    });
    const { from, to } = pieces[chosen] ?? {};
    this.svg.setAttribute("height", HEIGHT);
    this.svg.replaceChildren(
      ...(to ? [this.band("chosen", from, to, 0)] : []),
      ...faults.map((fault) => this.band("flagged", fault.from, fault.to, 7)),
      ...this.grid(pieces),
      shape("path", { class: "drawn", d: this.path(outline) }),
      ...(key ? [shape("path", { class: "right", d: this.path(key) })] : []),
      ...this.handles(pieces).flatMap((handle) => [...this.handle(handle, pieces)]),
      ...faults.flatMap((fault) => [...this.flag(fault)]),
      ...(cursor ? this.cursor(cursor) : []),
    );
  }

  path(points) {
    const closed = [[0, 0], ...points, [this.axes.length, 0]];
    return `M${closed.map(([x, value]) => `${this.across(x)} ${this.down(value)}`).join("L")}`;
  }

  band(kind, from, to, margin) {
    const [x, width] = [this.across(from) - margin, this.across(to) - this.across(from) + 2 * margin];
    return shape("rect", { class: kind, x, width, y: TOP, height: BOTTOM - TOP });
  }

  *grid(pieces) {
    const [x1, x2, step] = [this.left, this.left + this.width, rounded(this.reach / 5)];
    for (let n = -Math.floor(this.reach / step + 1e-9); n * step <= this.reach * (1 + 1e-9); n++) {
      const y = this.down(n * step);
      yield shape("line", { class: n ? "rule" : "axis", x1, x2, y1: y, y2: y });
      yield shape("text", { class: "tick", x: x1 - 7, y: y + 4, "text-anchor": "end" }, this.label(n * step));
    }
    const names = new Map([...pieces.map(({ from }) => [from, ""]), ...this.axes.stations]);
    let free = -Infinity;
    for (const [place, name] of [...names].sort((a, b) => a[0] - b[0])) {
      const [x, kind] = [this.across(place), this.axes.corners.includes(place) ? "axis" : "station"];
      yield shape("line", { class: kind, x1: x, x2: x, y1: this.strip ? 0 : TOP - 6, y2: BOTTOM + 4 });
      if (!this.strip) yield shape("text", { class: "node", x, y: TOP - 11, "text-anchor": "middle" }, name);
      if (x < free) continue;
      yield shape("text", { class: "tick", x, y: BOTTOM + 17, "text-anchor": "middle" }, this.label(place));
      free = x + 24;
    }
  }

  label = (number) => this.write(number, 4).replace("-", "−");

  *handle({ index, side, x, value, lean }, pieces) {
    const [cx, cy, piece] = [this.across(x), this.down(value), pieces[index]];
    yield lean
      ? shape("path", { class: "handle", d: `M${cx} ${cy - 7}a7 7 0 0 ${Number(lean > 0)} 0 14z` })
      : shape("circle", { class: `handle ${side}`, cx, cy, r: side === "peak" ? 6 : 4 });
    const repeated = side === "end" && (piece.start === value || pieces[index + 1]?.start === value);
    if (side === "middle" || repeated || !value) return;
    const joined = side === "start" && pieces[index - 1]?.end === value;
    const anchor = joined ? "middle" : ["end", "middle", "start"][lean + 1];
    const y = cy + (this.axes.up * value > 0 ? -11 : 20);
    yield shape("text", { class: "value", x: cx + 3 * lean * !joined, y, "text-anchor": anchor }, this.label(value));
  }

  *flag({ from, to, number }) {
    const x = this.across((from + to) / 2);
    const y = TOP + 20 * (number - 1);
    yield shape("circle", { class: "flag", cx: x, cy: y, r: 9 });
    yield shape("text", { class: "flag-number", x, y: y + 4, "text-anchor": "middle" }, number);
  }

  *cursor({ x, value }) {
    yield shape("circle", { class: "cursor", cx: this.across(x), cy: this.down(value), r: 3 });
    const text = `x = ${this.label(x)} · ${this.axes.letter} = ${this.label(value)}`;
    yield shape("text", { class: "value", x: this.left + this.width - 4, y: BOTTOM - 6, "text-anchor": "end" }, text);
  }
}
