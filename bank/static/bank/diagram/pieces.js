// A drawing is a list of pieces, as the server reads it. No function here changes the list given.
export const MOST = 100;

export const tidy = (number) => Number(number.toPrecision(10)) + 0;
export const blank = (length) => [{ from: 0, to: length, start: 0, end: 0, degree: 1 }];

// Null if the text is no drawing.
export function parse(text) {
  try {
    const pieces = JSON.parse(text).map((piece) => ({ degree: 1, end: piece.start, ...piece }));
    const numbers = pieces.flatMap(({ from, to, start, end }) => [from, to, start, end]);
    const sound = pieces.length && pieces.length <= MOST && numbers.every(Number.isFinite);
    return sound ? pieces.sort((a, b) => a.from - b.from) : null;
  } catch {
    return null;
  }
}

const chord = ({ from, to, start, end }, x) => start + ((end - start) * (x - from)) / (to - from);

export function bulgeOf(piece) {
  if (piece.degree < 2) return 0;
  return (piece.peak ? Math.sign(piece.peak.value - chord(piece, piece.peak.at)) : piece.bulge) || 0;
}

// `least` keeps a curve between equal values from looking straight.
export function valueAt(piece, x, least = 0) {
  const { from, to, start, end, peak } = piece;
  if (peak && from < peak.at && peak.at < to) {
    const [edge, value] = x < peak.at ? [from, start] : [to, end];
    return peak.value + (value - peak.value) * ((x - peak.at) / (edge - peak.at)) ** 2;
  }
  const t = (x - from) / (to - from);
  return chord(piece, x) + bulgeOf(piece) * Math.max(Math.abs(end - start), least) * t * (1 - t);
}

export const largest = (pieces) =>
  Math.max(...pieces.flatMap(({ start, end, peak }) => [start, end, peak?.value ?? 0]).map(Math.abs));

function between(piece, from, to) {
  const kept = piece.peak && from < piece.peak.at && piece.peak.at < to;
  const bulge = kept ? undefined : bulgeOf(piece) || undefined;
  return { ...piece, from, to, bulge, peak: kept ? piece.peak : undefined };
}

export function split(pieces, x) {
  const index = pieces.findIndex(({ from, to }) => from < x && x < to);
  if (index < 0) return pieces;
  const piece = pieces[index];
  const value = piece.degree ? Number(valueAt(piece, x).toPrecision(4)) : piece.start;
  const halves = [
    { ...between(piece, piece.from, x), end: value },
    { ...between(piece, x, piece.to), start: value },
  ];
  return pieces.toSpliced(index, 1, ...halves);
}

// A straight line, in place of whatever lay between its ends.
export function stroke(pieces, ...ends) {
  const [a, b] = ends.sort((one, other) => one.x - other.x);
  if (a.x === b.x) return pieces;
  const cut = split(split(pieces, a.x), b.x);
  const line = { from: a.x, to: b.x, start: a.value, end: b.value, degree: a.value === b.value ? 0 : 1 };
  return [...cut.filter(({ to }) => to <= a.x), line, ...cut.filter(({ from }) => from >= b.x)];
}

export function setValue(pieces, index, side, value) {
  const piece = pieces[index];
  return pieces.with(index, piece.degree ? { ...piece, [side]: value } : { ...piece, start: value, end: value });
}

// The neighbour comes along where the two meet with no jump, unless it is constant.
export function setJoined(pieces, index, side, value) {
  const [other, facing] = side === "end" ? [index + 1, "start"] : [index - 1, "end"];
  const joined = pieces[other]?.degree && pieces[other][facing] === pieces[index][side];
  return setValue(joined ? setValue(pieces, other, facing, value) : pieces, index, side, value);
}

export function setShape(pieces, index, degree, bulge) {
  const { from, to, start, end } = pieces[index];
  return pieces.with(index, { from, to, start, end: degree ? end : start, degree, bulge: bulge || undefined });
}

export function setPeak(pieces, index, peak) {
  const piece = pieces[index];
  return pieces.with(index, { ...piece, degree: 2, peak, bulge: peak ? undefined : bulgeOf(piece) || undefined });
}

// Pulls a piece towards a point: into a peak if that is past both its ends, and straight near its chord.
export function bend(pieces, index, { x, value }, slack) {
  const piece = pieces[index];
  const away = value - chord(piece, x);
  if (x <= piece.from || x >= piece.to) return pieces;
  if (Math.abs(away) < slack) return setShape(pieces, index, 1);
  const past = value > Math.max(piece.start, piece.end) || value < Math.min(piece.start, piece.end);
  return past ? setPeak(pieces, index, { at: x, value }) : setShape(pieces, index, 2, Math.sign(away));
}

// Null if the piece would be empty. An earlier end for the last one makes a new piece after it.
export function setEnd(pieces, index, x) {
  const [piece, next] = pieces.slice(index);
  if (x === piece.to) return pieces;
  if (!(piece.from < x && x < (next ?? piece).to)) return null;
  if (!next) return split(pieces, x);
  return pieces.toSpliced(index, 2, between(piece, piece.from, x), between(next, x, next.to));
}

// Takes away the break after a piece.
export function join(pieces, index) {
  const [piece, next] = pieces.slice(index);
  const degree = piece.degree || Number(piece.start !== next.end);
  return pieces.toSpliced(index, 2, { ...piece, to: next.to, end: next.end, degree });
}
