"""Prints a batch of papers into a folder."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

from bank.printing.binding import Binder
from bank.printing.compiler import compile_pdf
from bank.printing.documents import WORDS, Documents
from bank.printing.key_sheet import write_keys
from bank.printing.papers import Exam, Paper

PDFS = {"exams.pdf": "exam", "keys.pdf": "keys", "solutions.pdf": "solutions"}
FILES = (*PDFS, "keys.csv")
# Typst keeps a whole document in memory, so it gets this many problems at once.
_PROBLEMS_AT_ONCE = 40

Progress = Callable[[int, int], None]
"""Told how many are done, and of how many."""


def print_papers(
    exam: Exam, papers: Sequence[Paper], folder: Path, progress: Progress = lambda *_: None
) -> None:
    """Writes `FILES`. None is replaced until all are complete, so keys stay with their papers."""
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder, prefix=".printing-") as temporary:
        drafts = Path(temporary)
        _write_pdfs(exam, papers, drafts, progress)
        with (drafts / "keys.csv").open(
            "w", encoding="utf-8-sig", errors="replace", newline=""
        ) as out:
            write_keys(papers, out, exam.locale)
        for name in FILES:
            (drafts / name).replace(folder / name)


def sources(exam: Exam, papers: Sequence[Paper]) -> Iterator[tuple[int, list[str]]]:
    """A few papers at a time: how many that makes, and their Typst source for each of `PDFS`."""
    documents = Documents(exam, papers)
    size = max(1, _PROBLEMS_AT_ONCE // max(len(paper.problems) for paper in papers))
    for start in range(0, len(papers), size):
        some = papers[start : start + size]
        exams, keys, solutions = zip(*map(documents.calls, some), strict=True)
        keys = keys if start else (documents.legend(), *keys)
        yield start + len(some), [documents.source(calls) for calls in (exams, keys, solutions)]


def _write_pdfs(exam: Exam, papers: Sequence[Paper], folder: Path, progress: Progress) -> None:
    with ExitStack() as stack:
        binders = [Binder(stack.enter_context((folder / name).open("wb"))) for name in PDFS]

        def typeset(done: int, texts: list[str]) -> int:
            for binder, text in zip(binders, texts, strict=True):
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
