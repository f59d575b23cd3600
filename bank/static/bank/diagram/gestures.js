// Drawing with a mouse, a pen or a finger.
import { bend, setJoined, setValue, split, stroke } from "./pieces.js";

const STILL = 5; // pixels that a click may wander
const SIDEWAYS = 24; // past these, dragging an end draws a line from it

export function listenToPointer(tool) {
  const { plot, axes } = tool;
  const { svg } = plot;
  let held = null;

  function pointOf({ clientX, clientY, pointerType }) {
    const box = svg.getBoundingClientRect();
    return { x: clientX - box.left, y: clientY - box.top, near: pointerType === "touch" ? 20 : 11 };
  }

  function snapped(point, pieces, more = []) {
    const places = [...axes.stations.map(([x]) => x), ...pieces.map(({ from }) => from)];
    return plot.snap(point, point.near * 0.7, places, [0, ...more, ...pieces.flatMap(({ start, end }) => [start, end])]);
  }

  function handleAt(point) {
    const distance = ({ x, value, lean }) => Math.hypot(plot.across(x) + 3 * lean - point.x, plot.down(value) - point.y);
    const handles = plot.handles(tool.pieces).filter((handle) => distance(handle) <= point.near);
    return handles.sort((a, b) => distance(a) - distance(b))[0];
  }

  // The drawing as it would be if the pointer were lifted here, and the cell that holds what moved.
  function dragged(point) {
    const { before, handle, origin } = held;
    const at = snapped(point, before);
    if (handle && !handle.lean) {
      return [bend(before, handle.index, at, 5 * plot.perPixel), handle.index, "at"];
    }
    if (handle && Math.abs(point.x - origin.x) < SIDEWAYS) {
      // A moment seldom jumps, so the two sides of its break move together.
      const set = axes.letter === "M" ? setJoined : setValue;
      return [set(before, handle.index, handle.side, at.value), handle.index, handle.side];
    }
    const first = handle ?? snapped(origin, before);
    const level = Math.abs(plot.down(first.value) - point.y) < STILL;
    const pieces = stroke(before, first, level ? { ...at, value: first.value } : at);
    return [pieces, pieces.findIndex(({ from }) => from === Math.min(first.x, at.x)), "start"];
  }

  function clicked(point) {
    const { before, handle } = held;
    if (handle && handle.side !== "middle") return [before, handle.index, handle.lean ? handle.side : "at"];
    const { x } = snapped(point, before);
    const pieces = split(before, x);
    return [pieces, Math.max(pieces.findIndex(({ to }) => to === x), 0), x ? "end" : "start"];
  }

  svg.addEventListener("pointerdown", (event) => {
    if (tool.locked || event.button || !event.isPrimary) return;
    event.preventDefault();
    const origin = pointOf(event);
    tool.table.leave();
    held = { before: tool.pieces, origin, handle: handleAt(origin), moved: false };
    svg.setPointerCapture(event.pointerId);
  });

  svg.addEventListener("pointermove", (event) => {
    if (tool.locked || !event.isPrimary) return;
    const point = pointOf(event);
    if (held) held.moved ||= Math.hypot(point.x - held.origin.x, point.y - held.origin.y) > STILL;
    const handle = held ? held.handle : handleAt(point);
    svg.classList.toggle("grabbing", Boolean(handle));
    const cursor = handle && !held?.moved ? null : snapped(point, held?.before ?? tool.pieces);
    tool.draw(held?.moved ? dragged(point)[0] : tool.pieces, cursor);
  });

  svg.addEventListener("pointerup", (event) => {
    if (!held || !event.isPrimary) return;
    const [pieces, index, cell] = (held.moved ? dragged : clicked)(pointOf(event));
    // A phone's keyboard would cover the grid, so it opens only for a tap on a value.
    const typing = event.pointerType === "mouse" || (pieces === held.before && !held.moved);
    held = null;
    tool.change(pieces);
    if (typing) tool.table.enter(index, cell, event.pointerType !== "mouse");
  });

  for (const name of ["pointercancel", "pointerleave"]) {
    svg.addEventListener(name, () => {
      held = null;
      tool.draw();
    });
  }
}
