"""Stores an executed notebook with a picture in place of each chart, so that any viewer can show it.

Usage: pictures.py EXECUTED STORED. Chromium draws the pictures from the charts' own data.
"""

import base64
import html
import io
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
from PIL import Image

from libraries import plotly

WIDTH, SHARPNESS, COLOURS = 900, 1.25, 96
CHART = re.compile(r'<figcaption>(.*?)</figcaption>.*?<script type="application/json">(.*?)</script>', re.S)
QUIET = ["--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"]

DRAW = """
async function picture({ caption, figure }) {
  const captionHeight = 28;
  const image = new Image();
  image.src = await Plotly.toImage(figure, { width, height: figure.layout.height, scale: sharpness });
  await new Promise(loaded => image.onload = loaded);

  const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height + captionHeight * sharpness });
  const pen = canvas.getContext("2d");
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(image, 0, captionHeight * sharpness);
  pen.fillStyle = "#222";
  pen.font = `600 ${14 * sharpness}px sans-serif`;
  pen.fillText(caption, 6, 19 * sharpness, canvas.width - 12);
  return canvas.toDataURL();
}

(async () => {
  const pictures = [];
  for (const chart of charts) pictures.push(await picture(chart));
  document.documentElement.textContent = pictures.join(" ");
})();
"""


def photograph(charts):
    """Each chart as the bytes of a PNG."""
    inputs = json.dumps([charts, WIDTH, SHARPNESS]).replace("<", "\\u003c")
    script = f"const [charts, width, sharpness] = {inputs};{DRAW}"

    # Chromium will not start as root with its sandbox on.
    sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory() as scratch:
        page = Path(scratch, "page.html")
        page.write_text(f'<meta charset="utf-8"><body><script>{plotly()}</script><script>{script}</script>', "utf-8")
        task = [f"--user-data-dir={scratch}/profile", "--virtual-time-budget=60000", "--dump-dom", page.as_uri()]
        shown = subprocess.run(["chromium", "--headless", "--disable-gpu", *QUIET, *sandbox, *task], capture_output=True, text=True).stdout

    pictures = re.findall(r"data:image/png;base64,([\w+/=]+)", shown) if "<script" not in shown else []
    if len(pictures) != len(charts):
        raise SystemExit(f"Chromium drew {len(pictures)} of {len(charts)} charts.")
    return [base64.b64decode(picture) for picture in pictures]


def shrunk(png):
    smaller = io.BytesIO()
    Image.open(io.BytesIO(png)).convert("RGB").quantize(COLOURS, Image.FASTOCTREE, dither=Image.NONE).save(smaller, "PNG", optimize=True)
    return base64.b64encode(smaller.getvalue()).decode()


def chart_in(output):
    found = CHART.search(output.get("data", {}).get("text/html", ""))
    return found and {"caption": html.unescape(found[1]), "figure": json.loads(found[2])}


executed, stored = sys.argv[1:]
notebook = nbformat.read(executed, as_version=4)
outputs = [output for cell in notebook.cells for output in cell.get("outputs", []) if chart_in(output)]
charts = [chart_in(output) for output in outputs]
for output, chart, png in zip(outputs, charts, photograph(charts) if charts else []):
    output.data = {"image/png": shrunk(png), "text/plain": f"A chart: {chart['caption']}"}
    output.metadata = {"image/png": {"width": WIDTH}}
nbformat.write(notebook, stored)
