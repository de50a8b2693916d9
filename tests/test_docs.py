import re
from itertools import pairwise

import pytest
import yaml
from examples import DOCS, PAGES, blocks, outside_program, pictures, run_block
from redraw import analysis_page, catalogue
from support import ROOT, need

from fractalcurves import __version__, limits, load
from fractalcurves.cli import curves


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
@pytest.mark.slow
def test_every_example_runs_and_draws_the_pictures_on_its_page(page, tmp_path):
    need("bash")
    for language, code in blocks(page):
        if not outside_program(code):
            run_block(language, code, tmp_path)
    assert [name for name in pictures(page) if not (tmp_path / name).exists()] == []


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    ("language", "code"), [block for page in PAGES for block in blocks(page) if outside_program(block[1])]
)
def test_every_example_that_needs_another_program_makes_its_file(language, code, tmp_path):
    need(outside_program(code))
    run_block(language, code, tmp_path)
    assert [path.stat().st_size > 1000 for path in tmp_path.iterdir()] == [True]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    targets = re.findall(r'\]\(([^)#]+)|src="([^"]+)"', re.sub(r"(?s)```.*?```|`.*?`", "", page.read_text("utf-8")))
    assert [target for target in map("".join, targets) if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("name", ["bump.yaml", "paper.yaml"])
def test_each_word_in_the_tutorial_is_the_one_before_it_rewritten(name, tmp_path):
    codes = [code for _, code in blocks(DOCS / "tutorial.md")]
    definition, listing = next(pair for pair in pairwise(codes) if pair[0].startswith(f"# {name}\n"))
    system = yaml.safe_load(definition)
    shown = [(int(order), word.replace(" ", "")) for order, word in re.findall(r"order (\d+):(.*)", listing)]
    assert len(shown) >= 3
    assert shown[0] == (0, system["axiom"])
    for (order, word), following in pairwise(shown):
        assert following == (order + 1, "".join(system["rules"].get(symbol, symbol) for symbol in word))

    (tmp_path / name).write_text(definition, "utf-8")
    curve = load(tmp_path / name)
    assert [curve.info(order).segments for order, _ in shown] == [word.count("F") for _, word in shown]


def test_the_catalogue_is_up_to_date():
    assert (DOCS / "catalogue.md").read_text("utf-8") == catalogue(), "run make docs"


@pytest.mark.slow
def test_the_table_of_dilations_is_up_to_date():
    def rows(page):
        found = re.findall(r"^\| `([\w-]+)` \| (\S+) \| (\S+) \| (\S+) \| (\S+) \|$", page, re.MULTILINE)
        return {(row[0], k): float(row[k].replace("unbounded", "inf")) for row in found for k in range(1, 5)}

    # Another processor may round a last digit the other way.
    assert rows((DOCS / "analysis.md").read_text("utf-8")) == pytest.approx(rows(analysis_page()), abs=0.11)
    assert ("hilbert", 1) in rows((DOCS / "analysis.md").read_text("utf-8"))


def test_the_pictures_are_under_four_megabytes_together():
    assert 0 < sum(path.stat().st_size for path in (DOCS / "pictures").rglob("*.*")) < 4e6


def test_every_option_is_documented():
    manual = (DOCS / "commands.md").read_text("utf-8")
    flags = {max(option.opts, key=len) for command in curves.commands.values() for option in command.params}
    assert [flag for flag in flags if flag.startswith("--") and not re.search(rf"{flag}\b", manual)] == []


def test_the_architecture_page_names_every_folder():
    page, package = (DOCS / "architecture.md").read_text("utf-8"), ROOT / "fractalcurves"
    folders = [path.parent.relative_to(package).as_posix() for path in package.glob("*/**/__init__.py")]
    assert [folder for folder in folders if f"`{folder}/`" not in page] == []


def test_every_limit_has_its_value_on_the_limits_page_and_the_page_has_no_other():
    text = (DOCS / "limits.md").read_text("utf-8").replace("10^12", "1000000 million")
    text = re.sub(r"\(about 1,000 for `hilbert`\)|to 14 digits", "", text)  # these two come from floating point
    found = re.findall(r"(\d[\d,]*\d|\d)( million| megapixels| MB)?", text)
    stated = {int(digits.replace(",", "")) * (10**6 if unit else 1) for digits, unit in found}
    values = {value for name, value in vars(limits).items() if name.isupper()}
    assert stated == values - {limits.MEASURED_SEGMENTS}  # that one is under `info`


def test_the_recipe_for_gnuplot_draws_the_segments_of_the_curve_and_no_others(tmp_path):
    need("gnuplot")
    (code,) = (code for _, code in blocks(DOCS / "cookbook.md") if "gnuplot" in code)
    run_block(
        "sh",
        re.sub(r"curves draw \S+", "curves draw plant", code).replace("set terminal svg", "set table 'as.txt'"),
        tmp_path,
    )
    plotted = re.split(r"\n\s*\n", re.sub("(?m)^#.*", "", (tmp_path / "as.txt").read_text()).strip())
    assert [len(stroke.splitlines()) for stroke in plotted] == list(map(len, load("plant").strokes()))


def test_the_changelog_begins_with_this_version():
    assert re.search(r"^## (.*)", (ROOT / "CHANGELOG.md").read_text("utf-8"), re.MULTILINE)[1] == __version__
