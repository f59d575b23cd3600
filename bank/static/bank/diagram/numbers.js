// Numbers as the page's reader writes them.
import { tidy } from "./pieces.js";

export function numbers(mark) {
  const thousands = new RegExp(`^-?[1-9]\\d{0,2}\\${mark === "," ? "." : ","}\\d{3}$`);

  function one(text) {
    const plain = text.replace(",", ".");
    return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) && !thousands.test(text) ? Number(plain) : NaN;
  }

  return {
    write: (number, figures = 10) => String(Number(number.toPrecision(figures))).replace(".", mark),
    // NaN if it is no number or fraction, or could be read in two ways, as 1,500 can.
    read(text) {
      const [above, below = "1", more] = text.replace(/\s/g, "").replace(/[−–]/g, "-").split("/");
      const number = one(above) / one(below);
      return more === undefined && Math.abs(number) < 1e15 ? tidy(number) : NaN;
    },
  };
}

// The least of 1, 2, 5, 10, 20… that is no smaller.
export function rounded(size) {
  const decade = 10 ** Math.floor(Math.log10(size));
  return tidy([1, 2, 5, 10].find((step) => step * decade >= size * (1 - 1e-9)) * decade);
}
