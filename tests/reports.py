"""What the tests ask of a report.html in a browser."""

import base64

import numpy as np
from playwright.sync_api import expect

PIXELS = """container => {
  const { ctx, bbox } = container.current.plot;
  const { data, width } = ctx.getImageData(bbox.left, bbox.top, bbox.width, bbox.height);
  return [btoa(Array.from(data, (byte) => String.fromCharCode(byte)).join("")), width];
}"""


def visit(page, folder):
    page.goto((folder / "report.html").as_uri())
    expect(page.locator("#waterfall canvas")).to_be_visible()


def picture(page):
    """The waterfall as drawn: [time, frequency, colour]."""
    text, width = page.locator("#waterfall").evaluate(PIXELS)
    pixels = np.frombuffer(base64.b64decode(text), np.uint8).reshape(-1, width, 4)
    return pixels[::-1, :, :3].swapaxes(0, 1).astype(float)


def click(page, time, frequency):
    area = page.locator("#waterfall .u-over")
    box = area.bounding_box()
    area.click(position={"x": time * box["width"], "y": (1 - frequency) * box["height"]})
