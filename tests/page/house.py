"""The model of the page's tests, and ways to look at the page."""

import io

from PIL import Image

from tests.loads.floors import LOAD, hung_floor
from tests.support import element

PROJECT = LOAD
MARKUP = '</script><img src="x" onerror="document.title = 1"> & {n}'


def house():
    """A floor whose forces are derived. Beside it a tie that fails, an undescribed beam and a panel."""
    model = hung_floor()
    model.support("Footing", (-300, -400, -300), (4400, 4000, 0))
    model.storey("Roof", 4000)
    given = {"ServiceClass": 1, "LoadDuration": "medium"}
    model.beam("Tie", (0, -2000, 4100), (4000, -2000, 4100), 100, 200, Grade="C24", N_Ed=270, **given)
    model.beam(MARKUP, (0, -3000, 4100), (4000, -3000, 4100), 100, 200, Grade="GL24h", type_name=MARKUP)
    layup = {"Product": "best wood CLT", "Layup": "40-20-30-20-40", "Span": 4000, "m_Ed": 5, "v_Ed": 5}
    model.slab("Panel", (6000, 0, 4000), 4000, 2000, 150, **layup, **given)
    return model


def sheet_of(report, name):
    return f"#elements&sheet={element(report, name).guid}"


def texts(page, selector):
    """Once there is a first match."""
    page.wait_for_selector(selector, state="attached")
    return [" ".join(text.split()) for text in page.locator(selector).all_text_contents()]


def red_pixels(page):
    """Where the 3D view shows a failure, in the canvas's own coordinates."""
    page.wait_for_selector("canvas[aria-busy=false]")
    shot = page.locator("canvas").screenshot(style="#legend { display: none !important }")
    image = Image.open(io.BytesIO(shot)).convert("RGB")
    places = ((x, y) for y in range(0, image.height, 2) for x in range(0, image.width, 2))
    return [at for at in places if (pixel := image.getpixel(at))[0] > 120 and pixel[1] < 70]
