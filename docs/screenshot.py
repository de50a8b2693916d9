"""Takes the README's screenshot of the viewer: Gosper's generator with its handles, one piece chosen."""

from pathlib import Path

from browser import Page, chromium, viewer
from PIL import Image

PICTURE = Path(__file__).resolve().with_name("viewer.png")


def take_screenshot(path: Path) -> None:
    with chromium() as driver, viewer("gosper", "--gradient", "ocean", "--round", "1") as address:
        page = Page(driver)
        page.emulate(1200, 760)
        driver.get(address)
        page.settle()
        page.click("[name=edit]")
        page.settle("--margin")
        start, end = (page.middle(f'.point[data-number="{number}"]') for number in (2, 3))
        page.click(0.75 * start + 0.25 * end)
        page.mouse("mouseMoved", 0j)
        page.until(lambda: page["actions"].text.startswith("Flip") and not page["probe"].text)
        page.save_picture(path)
    with Image.open(path) as whole:
        whole.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=2).save(path, optimize=True)


if __name__ == "__main__":
    take_screenshot(PICTURE)
