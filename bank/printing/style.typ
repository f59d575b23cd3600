// The look of the printed documents. `exam` and `words` are defined ahead of this file.

#let (page-width, page-height) = if exam.paper == "a4" { (210mm, 297mm) } else { (8.5in, 11in) }
#let margin = (x: 20mm, top: 24mm, bottom: 23mm)
#let text-width = page-width - 2 * margin.x
#let text-height = page-height - margin.top - margin.bottom
#let grey = luma(80)
#let hairline = 0.4pt + luma(130)

#set document(date: none)
#set page(paper: exam.paper, margin: margin)
#set text(font: "New Computer Modern", size: 10.5pt, lang: exam.language)
#set par(leading: 0.62em, spacing: 0.95em)

// What Markdown and LaTeX need

// Shrinks what would otherwise run off the page.
#let fitted(body, width) = context {
  let natural = measure(body).width
  if natural > width { box(scale(width / natural * 100%, reflow: true, box(width: natural, body))) } else { box(body) }
}
#let full-size(equation) = text(top-edge: "bounds", bottom-edge: "bounds", $display(equation)$)
#let displayed(equation) = block(width: 100%, layout(size => align(center, fitted(full-size(equation), size.width))))
#let boxed(body) = box(stroke: 0.4pt, inset: (x: 2pt), outset: (y: 3pt), $body$)
#let quotation(body) = pad(x: 1.5em, body)
#let subheading(body) = block(sticky: true, strong(body))
#let rule() = line(length: 100%, stroke: hairline)
#let tabular(rows) = align(center, table(
  columns: rows.first().len(),
  stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { hairline }),
  ..rows.flatten(),
))

// A drawing's lettering comes out at the size of the text, unless it must shrink to fit.
#let picture(svg, width: 1, height: 1) = {
  let pixel = calc.min(0.55pt, text-width / width, 0.45 * text-height / height)
  box(image(bytes(svg), format: "svg", width: width * pixel))
}

// Parts of a page

// On one page, if any page can hold it: a sticky block moves on rather than break, unless it is
// already at the top. It sticks to the speck after it. Measuring would double the time.
#let together(body, ..style) = {
  block(sticky: true, width: 100%, ..style, body)
  block(above: 0pt, rect(width: 1pt, height: 0pt, fill: white))
}
#let dotted(..items) = items.pos().filter(item => item != "").join([ #h(0.3em)·#h(0.3em) ])
#let code(owner) = text(font: "DejaVu Sans Mono", weight: "bold", tracking: 0.08em, owner.code)
#let small(body) = text(size: 8.5pt, fill: grey, body)
#let one-line(body) = layout(size => fitted(body, size.width))

// Marks the corners of the block that holds it, for `layouts.py`.
#let spot(what, layout: none) = [#metadata((what, layout))<spot>]
#let spotted(what, body, layout: none) = {
  place(top + left, spot(what))
  body
  place(bottom + right, spot(what, layout: layout))
}

// Pages that belong to one paper: its code on each, and numbers that start again.
// `clear` keeps the header away from the QR codes, which `stamps.py` adds.
#let booklet(owner, title, clear: 0mm, body) = {
  let last = label("end-" + owner.code)
  set page(
    header: pad(x: clear, {
      grid(
        columns: (1fr, auto),
        column-gutter: 2em,
        align: bottom,
        one-line(small(dotted(title, owner.name))), [#small(words.variant) #h(0.3em) #code(owner)],
      )
      v(-0.5em)
      rule()
    }),
    footer: context align(center, small(
      words.page.replace("%(page)s", str(counter(page).get().first())).replace("%(pages)s", str(counter(page).at(last).first())),
    )),
  )
  counter(page).update(1)
  body
  [#metadata(none)#last]
}

#let title-block(title) = align(center, {
  if exam.course != "" { block(below: 1em, text(size: 12pt, smallcaps(exam.course))) }
  block(below: 1.1em, text(size: 17pt, weight: "bold", title))
  dotted(exam.date, if exam.duration == "" { "" } else [#words.duration: #exam.duration])
})

// It stays with its figure, and with the first of what follows.
#let statement(number, title, worth, body, figure) = block(above: 2em, sticky: true, width: 100%, {
  block(below: 0.9em, sticky: true, grid(
    columns: (1fr, auto),
    column-gutter: 1.5em,
    text(size: 11.5pt)[*#words.problem #number.* #h(0.3em) #strong(title)], emph(worth),
  ))
  set par(justify: true)
  block(sticky: figure != none, width: 100%, body)
  if figure != none { align(center, figure) }
})

// exams.pdf

#let name-line(name, value) = grid(
  columns: (auto, 1fr),
  column-gutter: 0.6em,
  align: bottom,
  pad(bottom: 3pt, name),
  block(width: 100%, stroke: (bottom: 0.5pt), inset: (bottom: 3pt), one-line(strong(value))),
)

// The last of `points` is their total. A long exam gets several rows.
#let score-table(points) = {
  let heads = range(1, points.len()).map(str) + (words.total,)
  set text(size: 9pt)
  for row in heads.zip(points).chunks(11) {
    align(center, table(
      columns: (auto,) + (13mm,) * row.len(),
      rows: (auto, auto, 8mm),
      align: (x, _) => horizon + if x == 0 { left } else { center },
      stroke: hairline,
      inset: (x: 6pt, y: 4pt),
      words.problem, ..row.map(pair => strong(pair.first())),
      words.points, ..row.map(pair => pair.last()),
      words.mark,
    ))
  }
}

#let answer-box(height) = rect(width: 100%, height: height, stroke: 0.6pt, radius: 1.5pt, inset: 0pt, spotted("box", none))

#let question(p) = {
  let ask = [#p.ask~#box(small[\[#p.points\]])]
  let row(..cells) = grid(columns: (7mm, 1fr), row-gutter: 0.6em, align: top, [#p.letter)], ..cells)
  if p.layout == "options" {
    let tick = box(width: 3.2mm, height: 3.2mm, stroke: 0.6pt, baseline: 0.4mm)
    let options = p.options.map(option => box(grid(columns: 2, column-gutter: 0.5em, tick, pad(top: 0.5mm, option))))
    pad(y: 0.3em, row(ask, none, options.join(h(2em, weak: true) + " ")))
  } else if p.layout == "grid" {
    pad(top: 0.3em, row([#ask \ #text(size: 9.5pt)[#p.grid.first() #words.ordinates]], none, align(center, p.grid.last())))
  } else if p.layout == "formula" {
    let symbols = if p.symbols != () { small[#words.symbols #p.symbols.join(", ").] }
    pad(top: 0.3em, row([#ask #symbols], none, answer-box(14mm)))
  } else {
    let notes = small[#if p.with_unit { words.with_unit } #p.note]
    grid(
      columns: (1fr, auto, 36mm, 16mm),
      column-gutter: (1em, 0.5em, 0.5em),
      align: horizon,
      row([#ask #notes]), [#p.symbol $=$], answer-box(8.5mm), one-line(p.unit),
    )
  }
}

#let part(p) = block(breakable: false, width: 100%, above: 0.75em, below: 0.75em, spotted("part", question(p), layout: p.layout))

#let exam-paper(owner, points, problems, instructions: none) = booklet(owner, dotted(exam.course, exam.title), clear: 5mm, {
  title-block(exam.title)
  v(1.2em)
  block(width: 100%, breakable: false, spotted("name", grid(
    columns: (1fr, 58mm),
    column-gutter: 1.5em,
    align: bottom,
    name-line(words.name, owner.name), name-line(words.student_id, owner.student_id),
  )))
  v(0.3em)
  score-table(points)
  block(text(size: 9.5pt, style: if type(instructions) == str { "italic" } else { "normal" }, instructions))
  for (index, (statement, parts)) in problems.enumerate() {
    let whole = statement + parts.map(part).join()
    if index == 0 { whole } else { together(above: 2em, whole) }
  }
  // An even number of pages, so that the next paper starts on a fresh sheet.
  context if calc.odd(counter(page).get().first()) {
    colbreak()
    align(center, small(words.working))
  }
  spot("end")
})

// solutions.pdf

#let worked-step(number, says, sketches, lines) = {
  let line-of(pieces) = pad(left: 12mm, par(
    hanging-indent: 1.5em,
    leading: 0.8em,
    pieces.map(piece => fitted(full-size(piece), text-width - 19mm)).join(sym.zws),
  ))
  block(above: 1.1em, sticky: lines != () or sketches != (), grid(
    columns: (7mm, 1fr),
    strong[#number.], says.join(parbreak()),
  ))
  for sketch in sketches {
    let small = fitted(scale(80%, reflow: true, sketch), text-width - 14mm)
    block(above: 0.6em, width: 100%, breakable: false, align(center, small))
  }
  for pieces in lines { block(above: 0.8em, breakable: false, line-of(pieces)) }
}

#let solutions(owner, problems) = booklet(owner, dotted(exam.title, words.solutions), {
  title-block(dotted(exam.title, words.solutions))
  for (statement, worked, answers) in problems {
    statement
    for (index, step) in worked.steps.enumerate() { worked-step(index + 1, ..step) }
    let captioned = worked.diagrams.map(((picture, title)) => box(inset: (x: 2mm), align(center, stack(
      spacing: 0.4em,
      fitted(scale(90%, reflow: true, picture), text-width - 4mm),
      small(title),
    ))))
    if captioned != () {
      set text(costs: (widow: 0%, orphan: 0%))
      align(center, par(leading: 1.2em, captioned.join(" ")))
    }
    show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
    together(above: 1.2em, table(
      columns: (7mm, 1fr, auto),
      align: (left + horizon, left + horizon, right + horizon),
      inset: (x: 0pt, y: 4.5pt),
      column-gutter: (0pt, 1em),
      stroke: none,
      table.hline(stroke: 0.6pt),
      table.cell(colspan: 3, strong(words.answers)),
      ..answers.map(((letter, ask, key)) => ([#letter)], ask, block(key))).flatten(),
      table.hline(stroke: 0.6pt),
    ))
  }
})

// keys.pdf

#let legend(groups) = {
  title-block(dotted(exam.title, words.keys))
  if groups != () {
    set text(size: 9pt)
    block(above: 1.5em)[*#words.mistakes.* #words.legend]
    for (title, hints) in groups {
      block(sticky: true, below: 0.6em, emph(title))
      grid(columns: (9mm, 1fr), row-gutter: 0.55em, ..hints.map(((n, hint)) => ([\[#n\]], hint)).flatten())
    }
  }
}

#let key-table(owner, groups) = together(above: 2em, {
  set text(size: 9pt)
  let cells(row) = {
    let mistakes = row.mistakes.map(((value, n)) => box[#value~#small[\[#n\]]]).join(h(0.9em, weak: true) + " ")
    // A formula or an option takes the room of the range that it does not have.
    let key = if row.accepted == none { (table.cell(colspan: 2, row.key),) } else { (row.key, row.accepted) }
    (strong(row.label), row.symbol, row.points, ..key, mistakes)
  }
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set table.cell(breakable: false)
  table(
    columns: (9mm, auto, auto, 31mm, 51mm, 1fr),
    align: left + horizon,
    inset: (x: 4pt, y: 3.2pt),
    stroke: none,
    table.header(
      table.cell(colspan: 6, inset: (y: 5pt), text(size: 11pt)[#words.variant #code(owner) #h(1fr) #dotted(owner.name, owner.student_id)]),
      table.hline(stroke: 0.8pt),
      table.cell(colspan: 2, small(words.part)), ..(words.points, words.key, words.accepted, words.mistakes).map(small),
    ),
    ..for (title, rows) in groups {
      (table.cell(colspan: 6, fill: luma(238), emph(title)), ..rows.map(cells).flatten())
    },
    table.hline(stroke: 0.8pt),
  )
})
