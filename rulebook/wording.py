"""Times and numbers as railway staff write them."""

from rulebook.hindi import meanings

_UNITS = [
    "zero",
    "one",
    "two",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten",
    "eleven",
    "twelve",
    "thirteen",
    "fourteen",
    "fifteen",
    "sixteen",
    "seventeen",
    "eighteen",
    "nineteen",
]
_TENS = ["", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"]
DAY = 24 * 3600


def clock(seconds: int) -> str:
    return f"{seconds % DAY // 3600:02}:{seconds % 3600 // 60:02}:{seconds % 60:02}"


def register_minute(seconds: int) -> int:
    """The time to write in a register: part of a minute counts as a whole one (GR 14.07(3))."""
    return -(-seconds // 60) * 60 % DAY


def in_words(number: int) -> str:
    if number < 20:
        return _UNITS[number]
    for size, name in ((1000, "thousand"), (100, "hundred")):
        if number >= size:
            rest = f" {in_words(number % size)}" if number % size else ""
            return f"{in_words(number // size)} {name}{rest}"
    return _TENS[number // 10] + (f" {_UNITS[number % 10]}" if number % 10 else "")


def spells(words: str, number: int) -> bool:
    """Whether `words` spell the number, whole or digit by digit, in English or in Hindi."""
    read = [in_words(each) if isinstance(each, int) else each for each in meanings(words)]
    written = "".join(word for word in read if word not in ("and", "only")).replace(" ", "")
    if written.startswith("hundred"):  # as Hindi often has it, with no "one"
        written = f"one{written}"
    by_digit = "".join(_UNITS[int(digit)] for digit in str(number))
    return written in (in_words(number).replace(" ", ""), by_digit)
