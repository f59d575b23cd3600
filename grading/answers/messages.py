"""What each reason code tells the student. No message holds anything of the key's value."""

from collections import defaultdict
from collections.abc import Mapping

from solver.locales import gettext_noop, translate

MESSAGES = {
    "correct": gettext_noop("Correct."),
    "wrong_value": gettext_noop("That is not the right value."),
    "wrong_formula": gettext_noop("That is not equivalent to the right answer."),
    "wrong_sign": gettext_noop("Check the sign."),
    "wrong_dimension": gettext_noop(
        "This does not have the dimension of the quantity asked for. Check the units."
    ),
    "power_of_ten": gettext_noop(
        "This is off by a power of ten. Check your unit conversions and prefixes."
    ),
    "degrees_for_radians": gettext_noop("Degrees and radians seem to have been mixed up."),
    "too_few_figures": gettext_noop("Give at least {figures} significant figures."),
    "missing_symbol": gettext_noop("The answer should also depend on {symbol}."),
    "inconsistent_dimensions": gettext_noop(
        "The dimensions in this formula do not agree with each other. Check each term."
    ),
    "empty": gettext_noop("Type an answer."),
    "too_long": gettext_noop("An answer may have at most {limit} characters."),
    "too_deep": gettext_noop(
        "An answer may have at most {limit} levels of nesting. Write it more simply."
    ),
    "ambiguous_number": gettext_noop(
        "“{text}” could mean {first} or {second}. Write the one you mean."
    ),
    "ambiguous_formula": gettext_noop(
        "“{text}” could mean {first} or {second}. Write the one you mean."
    ),
    "ambiguous_unit": gettext_noop(
        "The unit “{text}” could be {first} or {second}. Write the one you mean."
    ),
    "ambiguous_angle": gettext_noop(
        "Is the angle {text} in degrees or in radians? Write {first} or {second}."
    ),
    "malformed_number": gettext_noop(
        "“{text}” is not a well-formed number. Use one decimal mark and no thousands separators."
    ),
    "missing_number": gettext_noop("There is no number here. Write the value, then its unit."),
    "missing_unit": gettext_noop("The unit is missing. Write it after the number."),
    "unknown_unit": gettext_noop(
        "“{text}” is not a known unit. Write only the value and a unit such as mm, kN·m or MPa."
    ),
    "misplaced_unit": gettext_noop(
        "Close the brackets before “{text}”: the unit goes once, at the end."
    ),
    "extra_number": gettext_noop(
        "“{text}” comes after the unit. Write one value, and its unit once, at the end."
    ),
    "several_answers": gettext_noop("This looks like more than one answer. Give only one."),
    "conflicting_signs": gettext_noop("The value is negative but is marked (+). Give one sign."),
    "direction_in_words": gettext_noop("Leave out “{text}”. If the sense matters, use a sign."),
    "unknown_option": gettext_noop("Choose one of the options: {options}."),
    "not_whole": gettext_noop("A whole number is asked for."),
    "not_finite": gettext_noop(
        "This has no finite real value. Look for a division by zero, the root of a negative "
        "number or a huge power."
    ),
    "unknown_symbol": gettext_noop(
        "“{text}” is not a symbol of this problem. Use {symbols}. Capitals matter, and powers "
        "are written with ^."
    ),
    "unexpected_text": gettext_noop("“{text}” cannot be read here. Remove it or rewrite it."),
    "unbalanced_brackets": gettext_noop("“{text}” has no partner. Check the brackets."),
    "incomplete": gettext_noop("Something is missing after “{text}”."),
    "missing_operator": gettext_noop(
        "An operator is missing in “{text}”. Add one, such as * or ^."
    ),
    "wrong_arguments": gettext_noop(
        "Check the function in “{text}”. Write it like sin(a), sin(a)^2 or max(a; b)."
    ),
    "malformed_derivative": gettext_noop(
        "The derivative “{text}” cannot be read. Write it like y'' or d^2y/dx^2."
    ),
    "equation_expected": gettext_noop("An equation is asked for. Write two sides joined by =."),
    "extra_equals": gettext_noop(
        "This equals sign is out of place. Give only the final answer, without the working."
    ),
    "ill_conditioned": gettext_noop(
        "This formula subtracts huge terms that are almost equal, so it cannot be checked. "
        "Simplify it."
    ),
}


def explain(reason: str, details: Mapping[str, str], locale: str) -> str:
    # A stored mark may be older than the wording, and lack a detail.
    message = translate("grading", MESSAGES[reason], locale)
    return message.format_map(defaultdict(lambda: "…", details))
