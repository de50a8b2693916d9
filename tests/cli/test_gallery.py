import os
import re
import subprocess
from html import unescape
from pathlib import Path

from support import ink, need, run, shell

NAMES = ["plain", "</h2><script>document.title=1</script>", "../../$HOME'`touch`&amp\"", "-o", "plain"]
# Types a search, and then says what the browser shows.
VISITOR = """<script>addEventListener("load", () => {
  const shown = () => [...document.querySelectorAll("article")].filter(card => card.offsetHeight);
  const report = [document.title, shown().length, [...document.images].filter(image => image.naturalWidth).length];
  const box = document.querySelector("input");
  box.value = "SCRIPT h2";
  box.dispatchEvent(new Event("input"));
  document.body.textContent = [...report, ...shown().map(card => card.querySelector("h2").textContent)].join("|");
})</script>"""


def make_gallery():
    entries = [f"{name} {{ ; <b>bold\n Angle 4\n Axiom {'F' * count}\n}}\n" for count, name in enumerate(NAMES, 1)]
    Path("odd names.l").write_text("".join(entries) + "broken {\n}\n")
    assert "odd names.l:21: broken" in run(["gallery", "odd names.l", "-o", "site/sheet"]).stderr
    return Path("site/sheet/index.html").read_text("utf-8")


def test_names_never_become_paths_and_each_command_draws_its_entry():
    commands = map(unescape, re.findall("<code>(.*?)</code>", make_gallery()))
    done = shell("\n".join(f"{command} -f csv --raw && tail -n 1 out.svg" for command in commands))
    assert done.stdout.split() == [f"0,{count},0" for count in range(1, 6)]
    files = {path.name for path in Path().rglob("*") if path.is_file()}
    assert files == {"odd names.l", "out.svg", "index.html", *(f"curve-000{number}.png" for number in range(1, 6))}


def test_a_browser_shows_names_as_text_and_can_search_them():
    chromium = need("chromium")
    html = make_gallery()
    Path("site/sheet/visit.html").write_text(html.replace('loading="lazy"', "") + VISITOR, "utf-8")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
    flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={Path('profile').resolve()}"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    page = Path("site/sheet/visit.html").resolve().as_uri()
    dom = subprocess.run([chromium, *flags, "--dump-dom", page], capture_output=True, text=True, timeout=120).stdout
    assert unescape(re.search("<body>(.*)</body>", dom, re.DOTALL)[1]) == f"odd names.l|6|5|{NAMES[1]}"


def test_a_long_file_is_drawn_by_several_processes_and_keeps_its_order():
    Path("many.l").write_text("".join(f"e{k} {{\n Angle 4\n Axiom {'+' * k}F\n}}\n" for k in range(13)))
    assert shell("curves gallery many.l -o sheet").returncode == 0
    cards = re.findall(r'src="(.*?)".*?<h2>(.*?)</h2>', Path("sheet/index.html").read_text("utf-8"))
    assert [name for _, name in cards] == [f"e{k}" for k in range(13)]
    inked = [ink(f"sheet/{picture}").any(axis=2) for picture, _ in cards]
    assert [mask.any(axis=1).sum() > mask.any(axis=0).sum() for mask in inked] == [k % 2 == 1 for k in range(13)]


def test_list_shows_tags_and_takes_them():
    lines = run("list --tag tiling --tag Aperiodic").stdout.splitlines()
    assert {"hat", "penrose"} <= {line.split()[0] for line in lines}
    assert all("tiling" in line and "aperiodic" in line for line in lines)
    assert "the tags are" in run("list --tag nothing", status=2).stderr
