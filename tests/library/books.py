"""Small books in our own words. They state no real rule."""

from fpdf import FPDF

GSR = """\
SOUTH CENTRAL RAILWAY
GENERAL RULES WITH SUBSIDIARY RULES (A SAMPLE)
CONTENTS
3.61 Sample on fog ........ 1
3.68 Sample on broken signals ........ 2
3.69 Sample on arrivals ........ 3
4.01 Sample on clocks ........ 4
CHAPTER III
SIGNALS
3.61. Sample on fog.- Look out of the window.
SR 3.61.1 In fog, count the detonators twice.
B. Broken things
3.68. Sample on broken signals.-
(1) When a signal is broken-
(a) put the kettle down, and
(d) ring the maintainer.
(2) Then wait. The waiting described in
3.69 is of the same kind.
S. R. 3.68.2. Write the failure in the blue book.
3.69. Sample on arrivals.- Greet each train.
S.R.3.69.3 Carry the paper to the signal on foot.
CHAPTER IV
TRAINS
4.01. Sample on clocks.- Wind them on Sundays.
APPENDIX II
GATES
1. Painting:
1.1 Paint the barrier in spring.
Annexure - IV
1. Opening:
2. Closing:
(i) Look both ways.
(ii) Lower the barrier.
"""

SWR = """\
EAST COAST RAILWAY
STATION WORKING RULES OF SAMPLEPUR [SMP]
1. THE STATION:
1. It has a bench.
2. It has a tap.
3. It has a tree.
2. TRAINS:
2.1 Wave at them.
2. A list item, and no paragraph.
2.2 Count them.
APPENDIX 'A'
1. GATES:
Oil the hinges
APPENDIX-'A'
every week.
"""

HINDI = """\
उत्तर रेलवे
सामान्य एवं सहायक नियम (नमूना)
३.६१. कोहरा.— कोहरे में खिड़की से बाहर देखें।
स.नि. ३.६१.१ झंडी को सूखा रखें।
३.६८. ख़राब सिगनल.— काँटे के पास चाय न रखें।
"""


def pdf_of(text, lines_a_page=7):
    """With a running head and a page number on each page."""
    pdf, lines = FPDF(), text.splitlines()
    pdf.set_font("Helvetica", size=10)
    for start in range(0, len(lines), lines_a_page):
        pdf.add_page()
        for line in ["Sample book, for tests only", *lines[start : start + lines_a_page], f"{pdf.page}"]:
            pdf.cell(text=line, new_x="LMARGIN", new_y="NEXT")
    return bytes(pdf.output())
