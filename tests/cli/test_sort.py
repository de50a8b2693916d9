import codecs
from pathlib import Path

import numpy as np
import pytest
from support import CASES, ink, refusal, run

TABLES = CASES / "tables"
# Listed against the curve: hilbert passes the lower left, upper left, upper right and lower right in turn.
ROWS = ["Zürich,1500.5,0", '"Bern, BE",1500.5,1500.5', "Chur,0,1500.5", "Sion,0,0"]


def as_is(row):
    return row


def continental(row):
    return row.replace(",", ";").replace("; BE", ", BE").replace(".", ",")


@pytest.mark.parametrize(
    ("before", "spell", "end", "encoding"),
    [
        (["name,x,y"], as_is, "\n", "utf-8"),
        (["name,x,y"], as_is, "\r\n", "utf-8-sig"),
        (["name,X,Y"], as_is, "\r", "cp1252"),
        (["name\tLon\tLAT"], lambda row: row.replace(",", "\t"), "\r\n", "utf-16"),
        (["name;x;y"], continental, "\r\n", "cp1252"),
        (["sep=;", "name;x (m);y (m)"], lambda row: continental(row).replace("1500", "1.500"), "\n", "utf-8"),
        (["Stops in 2026,,", "", "name,longitude,latitude"], as_is, "\n", "utf-8"),
        (["name, east side, north side"], lambda row: row.replace(",1", ", 1"), "\n", "utf-8"),
        ([], as_is, "\n", "utf-8"),
        ([], continental, "\n", "utf-8"),
        (["id,name,x,y,note"], lambda row: f'7,{row},"two\nlines"', "\n", "utf-8"),
    ],
)
def test_rows_come_out_as_they_went_in(before, spell, end, encoding):
    def table(rows):
        return "".join(line + end for line in [*before, *map(spell, rows)]).encode(encoding)

    assert run("sort hilbert", table(ROWS)).stdout_bytes == table(ROWS[::-1])


def test_empty_rows_go_last_and_a_missing_final_newline_stays_missing():
    assert run("sort hilbert", "x,y\n1,0\n\n,\n0,0\n").stdout == "x,y\n0,0\n1,0\n\n,\n"
    assert run("sort hilbert", codecs.BOM_UTF8 + b"1,0\r\n0,0").stdout_bytes == codecs.BOM_UTF8 + b"0,0\r\n1,0"
    assert run("sort hilbert", "x,y\n").stdout == "x,y\n"


def test_columns_are_found_by_name_or_number():
    table = "a,lat,lon\n1,1,0\n2,0,1\n3,0,0\n"
    for options, first_column in (("", "312"), ("--x LAT --y lon", "321"), ("--x 2 --y 3", "321"), ("--y a", "132")):
        assert (
            "".join(line[0] for line in run(f"sort hilbert {options}", table).stdout.splitlines()) == f"a{first_column}"
        )
    assert "did you mean 'lat'" in refusal("sort hilbert --x latt --y lon", 2, table)
    assert "--x and --y" in refusal("sort hilbert", 2, "1,2,3\n4,5,6\n")


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("x,y\n0,0\n1,north\n", ":3: 'north' in column 2"),
        ("x,y\n0,\n1,1\n", ":2: column 2 is empty"),
        ("x,y\n0,0\n\n5\n", ":4: column 2 is empty"),
        ("0,n/a\n1,1\n2,2\n", ":1: 'n/a'"),
        ("x,y\n0,0\nnan,1e999\n", ":3: 'nan'"),
        ('x,y,name\n0,0,"open\n1,1,b\n', ":2: a quote is never closed"),
        ("x\ty\n1,234\t5\n7\t8\n", ":2: '1,234' could have"),
        ("x,y\n0,5,1,5\n2,5,3,5\n", ":2: the row has 4 cells"),
        ("", "empty"),
    ],
)
def test_a_row_without_usable_numbers_names_its_line(table, message):
    assert message in refusal("sort hilbert", 1, table)


def test_points_keep_their_proportions():
    # Stretched to a square, these would be its corners. As they are, all lie near its middle height.
    table = "0,0\n0,1\n30,1\n30,0\n100,0\n"
    assert run("sort hilbert", table).stdout == "30,0\n0,0\n0,1\n30,1\n100,0\n"


@pytest.mark.parametrize("seed", range(3))
def test_sierpinski_gives_a_short_tour_and_plots_it(seed):
    np.savetxt("stops.csv", np.random.default_rng(seed).random((200, 2)), delimiter=",")
    result = run("sort sierpinski stops.csv --plot tour.png")
    assert sorted(result.stdout.splitlines()) == sorted(Path("stops.csv").read_text().splitlines())
    stops = np.loadtxt(result.stdout.splitlines(), delimiter=",").view(complex).ravel()
    length = np.abs(stops - np.roll(stops, 1)).sum()
    assert length < 1.1 * 200**0.5
    assert float(result.stderr.split()[-1]) == pytest.approx(length)
    assert ink("tour.png").any(axis=2).mean() > 0.02


@pytest.mark.parametrize(("name", "length"), [("tags.csv", 23.50), ("quoted-decimals.csv", 9.589), ("square.tsp", 20)])
def test_the_tour_is_through_the_points_that_were_meant(name, length):
    result = run(f"sort hilbert {TABLES / name} --plot a.svg")
    assert float(result.stderr.split()[-1]) == pytest.approx(length, abs=0.005)
    lines = (TABLES / name).read_text().splitlines()
    assert sorted(result.stdout.splitlines()) == sorted(lines)
    assert result.stdout.startswith(lines[0])
    assert result.stdout.endswith("EOF\n") == name.endswith(".tsp")


@pytest.mark.parametrize(("name", "order"), [("stops", "sADCB"), ("stops-numbered", "s1432"), ("years", "ibca")])
def test_columns_are_found_by_the_words_in_their_names(name, order):
    assert "".join(line[0] for line in run(f"sort hilbert {TABLES / name}.csv").stdout.splitlines()) == order


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ((TABLES / "stray-quotes.tsv").read_bytes(), ":2: a quote opens here"),
        ((TABLES / "open-quote.csv").read_bytes(), ":4: a quote is never closed"),
        ((TABLES / "places.geojson").read_bytes(), "GeoJSON"),
        (b"PK\x03\x04\x14\x00", "workbook"),
        (b'x,y\n"1,234","2,500"\n"3,750","1,100"\n', ":2: '1,234' could have"),
        (b"NAME: a\nEDGE_WEIGHT_SECTION\n0 1\n1 0\n", "no NODE_COORD_SECTION"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(data, message):
    assert message in refusal("sort hilbert", 1, data)


def test_two_pairs_of_coordinates_need_a_choice():
    assert "--x and --y" in refusal("sort hilbert", 2, "from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n")


@pytest.mark.parametrize("columns", ["--x y --y 2", "--x 1 --y x", "--x y --y y"])
def test_one_column_named_for_both_coordinates_is_refused(columns):
    assert "name the same column" in refusal(f"sort hilbert {columns}", 2, "x,y\n1,2\n3,4\n")


def test_a_row_of_totals_stays_last_with_a_note():
    result = run("sort hilbert", "name,x,y\na,2,-1\nb,-2,-1\nc,0,1\nTotal,0,-1\n")
    assert [line[0] for line in result.stdout.splitlines()] == list("nbcaT")
    assert result.stderr.startswith("Note: <stdin>:5: ")


def test_a_cell_may_be_long_and_may_hold_an_inch_mark():
    rows = ["x,y,note", '1,0,5" pipe', f'0,0,"{"a," * 100_000}"']
    assert run("sort hilbert", "\n".join(rows)).stdout == "\n".join([rows[0], rows[2], rows[1]])


def test_the_plot_and_the_rows_cannot_share_a_file():
    assert "of its own" in refusal("sort hilbert --plot ./a.csv -o a.csv", 2, "0,0\n")
