"""Prints a batch of papers into a folder."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from bank.printing.binding import Binder
from bank.printing.compiler import compile_asking, compile_pdf
from bank.printing.documents import WORDS, Documents
from bank.printing.key_sheet import write_keys
from bank.printing.layouts import SPOTS, Layout, layouts
from bank.printing.papers import Exam, Paper

PDFS = {"exams.pdf": "exam", "keys.pdf": "keys", "solutions.pdf": "solutions"}
FILES = (*PDFS, "keys.csv")
# Typst keeps a whole document in memory, so it gets this many problems at once.
_PROBLEMS_AT_ONCE = 40

Progress = Callable[[int, int], None]
"""Told how many are done, and of how many."""


def print_papers(
    exam: Exam, papers: Sequence[Paper], folder: Path, progress: Progress = lambda *_: None
) -> list[Layout]:
    """Writes `FILES`. None is replaced until all are complete, so keys stay with their papers."""
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder, prefix=".printing-") as temporary:
        drafts = Path(temporary)
        laid_out = _write_pdfs(exam, papers, drafts, progress)
        with (drafts / "keys.csv").open(
            "w", encoding="utf-8-sig", errors="replace", newline=""
        ) as out:
            write_keys(papers, out, exam.locale)
        for name in FILES:
            (drafts / name).replace(folder / name)
    return laid_out


def sources(exam: Exam, papers: Sequence[Paper]) -> Iterator[tuple[int, list[str]]]:
    """A few papers at a time: how many that makes, and their Typst source for each of `PDFS`."""
    documents = Documents(exam, papers)
    size = max(1, _PROBLEMS_AT_ONCE // max(len(paper.problems) for paper in papers))
    for start in range(0, len(papers), size):
        some = papers[start : start + size]
        exams, keys, solutions = zip(*map(documents.calls, some), strict=True)
        keys = keys if start else (documents.legend(), *keys)
        yield start + len(some), [documents.source(calls) for calls in (exams, keys, solutions)]


def _write_pdfs(
    exam: Exam, papers: Sequence[Paper], folder: Path, progress: Progress
) -> list[Layout]:
    laid_out: list[Layout] = []
    with ExitStack() as stack:
        binders = [Binder(stack.enter_context((folder / name).open("wb"))) for name in PDFS]

        def typeset(done: int, texts: list[str]) -> int:
            pdf, spots = compile_asking(texts[0], SPOTS)
            lot = list(layouts(list(papers[len(laid_out) : done]), exam.page_size, spots))
            binders[0].add(pdf, [stamp.drawing() for each in lot for stamp in each.stamps()])
            laid_out.extend(lot)
            for binder, text in zip(binders[1:], texts[1:], strict=True):
                binder.add(compile_pdf(text))
            return done

        # Typst sets one lot of papers while the figures of the next are drawn.
        typesetter = stack.enter_context(ThreadPoolExecutor(1))
        progress(0, len(papers))
        pending = None
        for lot in sources(exam, papers):
            if pending:
                progress(pending.result(), len(papers))
            pending = typesetter.submit(typeset, *lot)
        if pending:
            progress(pending.result(), len(papers))
        for binder, word in zip(binders, PDFS.values(), strict=True):
            title = " · ".join(filter(None, (exam.course, exam.title, exam.say(WORDS[word]))))
            binder.finish(title, exam.locale)
    return laid_out
