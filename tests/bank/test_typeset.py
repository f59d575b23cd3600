import re

from bank.format.markup import passage
from bank.templatetags.typeset import inline


def test_punctuation_stays_on_the_line_of_its_maths():
    html = inline(passage("Take $a$ and ($b$), then $c$.", fill=None))
    kept = re.findall(r'<span class="unbroken">(.*?)</span>', html)
    assert [re.sub("<.*?>", "", piece) for piece in kept] == ["a", "(b),", "c."]
