"""Reading pages with no server. Every page here is printed by Torsor, and spoilt by simulation."""

import json
import struct
import zlib
from io import BytesIO

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps
from pypdf import PdfWriter

from bank.printing.batch import print_papers
from bank.printing.papers import Exam, draw_papers
from courses.scans.pile import handwriting
from courses.scans.pile.crops import Glance, glance
from courses.scans.pile.geometry import cut
from courses.scans.pile.sorting import identify
from solver.errors import TorsorError
from tests.support import scanner
from tests.support.scanner import copied, cover, photographed, printed, saved, write
from tests.support.templates import template
from torsor.cli import main


@pytest.fixture(scope="module")
def batch(tmp_path_factory):
    """Two papers of two pages: their layouts, and the four pages."""
    folder = tmp_path_factory.mktemp("batch")
    layouts = print_papers(Exam(), draw_papers([template()], 2, 0), folder)
    return layouts, printed(folder / "exams.pdf")


@pytest.fixture
def random():
    return np.random.default_rng(1)


def outcome(image):
    return sorted(seen.reason or f"{seen.stamp.code}/{seen.stamp.page}" for seen in identify(image))


def desk(*placed):
    image = Image.new("L", (2200, 1700), 80)
    for page, at in placed:
        image.paste(page, at)
    return image


@pytest.mark.parametrize("spoil", [copied, photographed])
@pytest.mark.parametrize("covered", [(), (0,), (2,)])
def test_a_spoilt_page_is_named_and_its_boxes_are_found(batch, random, spoil, covered):
    (layout, _), pages = batch
    page, (first, second) = pages[0].copy(), layout.areas
    write(page, first.box, "7", grey=150)
    (seen,) = identify(spoil(cover(page, *covered), random))
    assert (seen.reason, seen.stamp) == ("", layout.stamps()[0])
    assert [glance(seen.image, seen.pose, a).looks_blank for a in (first, second)] == [False, True]
    # The darkest line near the top of the box is its frame, within a millimetre and a half.
    left, top, right, _bottom = second.box
    strip = cut(seen.image, seen.pose, second.box._make((left, top - 2, right, top + 4)), 10)
    assert abs(np.asarray(strip).mean(1).argmin() - 20) < 15


def test_the_same_code_in_another_layout_or_exam_is_another_printing(batch, tmp_path):
    papers, other = (
        draw_papers([template()], 1, 0),
        template().source.text.replace("10, to", "15, to"),
    )
    printings = [
        print_papers(Exam(), papers, tmp_path)[0],
        print_papers(Exam(title="Resit", course="Beams"), papers, tmp_path)[0],
        print_papers(
            Exam(), draw_papers([template(other.replace("step: 5", "step: 7"))], 1, 0), tmp_path
        )[0],
        print_papers(Exam(page_size="letter"), papers, tmp_path)[0],
    ]
    assert printings[0] == batch[0][0]
    assert len({each.code for each in printings}) == 1
    assert len({each.printing for each in printings}) == 4
    (seen,) = identify(printed(tmp_path / "exams.pdf", only=[0])[0])
    assert seen.stamp == printings[3].stamps()[0]


def test_a_photo_of_two_pages_gives_each_alone_and_one_under_another_is_not_placed(batch):
    (a, b), (a1, _a2, b1, _b2) = batch
    both = desk((a1, (50, 50)), (b1, (1100, 120)))
    assert outcome(both) == sorted([f"{a.code}/1", f"{b.code}/1"])
    assert [len(identify(seen.image)) for seen in identify(both)] == [1, 1]
    assert outcome(desk((b1, (600, 60)), (a1, (50, 50)))) == [f"{a.code}/1", "overlap"]
    corner = Image.new("L", (2200, 2500), 80)
    corner.paste(b1, (700, 900))
    corner.paste(a1, (50, 50))
    assert outcome(corner) == [f"{a.code}/1", "overlap"]
    spliced = a1.copy()
    spliced.paste(b1.crop((0, 700, *b1.size)), (0, 700))
    assert outcome(spliced) == ["overlap"]


def test_a_page_in_doubt_is_not_placed(batch, random):
    (layout, _), (page, *_) = batch
    white = Image.new("L", page.size, 255)
    assert outcome(copied(cover(page, 0, 1), random)) == [f"{layout.code}/1"]
    assert outcome(desk((page, (50, 50)), (white, (300, 50)))) == ["few_codes"]
    assert outcome(ImageOps.mirror(page)) in (["distorted"], ["no_codes"])
    assert outcome(cover(page, 0, 1, 2, 3)) == ["no_codes"]
    assert outcome(copied(white, random)) == ["blank"]
    write(white, (60, 100, 90, 110), "x = 2", grey=140)
    assert outcome(copied(white, random)) == ["no_codes"]


def scan(capsys, tmp_path, **files):
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    status = main(["scan", "--json", *(str(tmp_path / name) for name in files)])
    return status, [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def test_the_command_reads_files_as_they_are_really_saved(batch, capsys, tmp_path):
    (a, b), pages = batch
    page, turned = pages[2], Image.Exif()
    turned[0x0112] = 6
    clear = Image.merge("LA", [Image.new("L", page.size), ImageOps.invert(page)])
    status, lines = scan(
        capsys,
        tmp_path,
        pdf=saved([pages[1], Image.new("L", page.size, 255), page.rotate(180)]),
        fax=saved(
            [p.point(lambda v: 255 * (v > 128), "1") for p in pages[1:3]],
            "TIFF",
            compression="group4",
        ),
        jpeg=saved([page.rotate(90, expand=True).convert("RGB")], "JPEG", exif=turned),
        cmyk=saved([page.convert("CMYK")], "JPEG"),
        deep=saved([Image.fromarray(np.asarray(page).astype(np.uint16) * 200 + 5000)], "PNG"),
        clear=saved([clear], "PNG"),
        huge=saved([page], dpi=10),
    )
    assert status == 0
    assert lines[0] == {"file": str(tmp_path / "pdf"), "page": 1, "code": a.code, "paper_page": 2}
    assert lines[1].keys() == {"file", "page", "error", "reason"}
    found = [line.get("reason") or (line["code"], line["paper_page"]) for line in lines]
    assert found == [(a.code, 2), "blank", (b.code, 1), (a.code, 2), *[(b.code, 1)] * 6]


def test_a_bad_file_or_page_is_named_and_the_rest_go_on(batch, capsys, tmp_path):
    page, locked, long = batch[1][0], PdfWriter(), PdfWriter()
    locked.add_blank_page(100, 100)
    locked.encrypt("secret", algorithm="RC4-128")
    for _ in range(2001):
        long.add_blank_page(100, 100)
    png, pdf = saved([page], "PNG"), saved([page, page])
    header = b"IHDR" + struct.pack(">II", 9000, 9000) + png[24:29]
    status, lines = scan(
        capsys,
        tmp_path,
        empty=b"",
        format=b"Name,Mark\n",
        heic=b"\0\0\0\x18ftypheic" + bytes(20),
        password=locked.write(BytesIO())[1].getvalue(),
        pages=long.write(BytesIO())[1].getvalue(),
        pixels=png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:],
        damaged=png[:3000],
        inside=pdf.replace(b"/Width %d" % page.width, b"/Width 99999", 1),
    )
    reasons = ["empty", "format", "heic", "password", "pages", "pixels", "damaged", "pixels", None]
    assert (status, [line.get("reason") for line in lines]) == (1, reasons)
    assert main(["scan", str(tmp_path / "absent.pdf")]) == 1
    assert "absent.pdf: No such file" in capsys.readouterr().out


def test_a_tiff_that_is_cut_short_gives_its_whole_pages(batch, capsys, tmp_path):
    tiff = saved(batch[1][:3], "TIFF")
    lines = scan(capsys, tmp_path, tiff=tiff[: len(tiff) * 3 // 5])[1]
    assert [line.get("paper_page") or line["reason"] for line in lines[:2]] == [1, "damaged"]


def test_the_model_suggests_numbers_only(batch, random, tmp_path):
    (layout, _), pages = batch
    page, (first, second), reader = pages[0].copy(), layout.areas, scanner.model_folder()
    write(page, first.box, "-12,75e-3")
    ImageDraw.Draw(page).line([edge * page.width / 210 for edge in second.box], 0, 2)
    (seen,), reader = identify(copied(page, random)), handwriting.load(reader)
    assert glance(seen.image, seen.pose, first, reader) == Glance(reading="-12,75e-3")
    assert glance(seen.image, seen.pose, first._replace(numeric=False), reader) == Glance()
    assert not glance(seen.image, seen.pose, second, reader).looks_blank
    with pytest.raises(TorsorError, match="one recogniser"):
        handwriting.load(str(tmp_path))
