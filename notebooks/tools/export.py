"""nbconvert's settings for notebooks/run: an executed notebook as one page, with its scripts and fonts inside."""

import base64
import os
import re
from pathlib import Path

ROOT = Path(os.environ["DRO_ROOT"])
KATEX = Path(os.environ["KATEX_DIR"])


def plotly():
    """The plotly.js inside Plotly.NET. An assembly stores a resource as its length in four bytes, and then its bytes."""
    assembly = (ROOT / "artifacts/lib/Plotly.NET.dll").read_bytes()
    start = re.search(rb"(\xef\xbb\xbf)?/\*\*\s+\* plotly\.js v", assembly).start()
    return assembly[start : start + int.from_bytes(assembly[start - 4 : start], "little")].decode("utf-8-sig")


def katex():
    if not (KATEX / "katex.min.js").exists():
        return ""

    def font(match):
        return f"src:url(data:font/woff2;base64,{base64.b64encode((KATEX / match[1]).read_bytes()).decode()})"

    style = re.sub(r"src:\s*url\((fonts/[^)]+\.woff2)\)[^;}]*", font, (KATEX / "katex.min.css").read_text("utf-8"))
    renderer = next(KATEX.glob("contrib/auto-render*.js"))
    return f"<style>{style}</style><script>{(KATEX / 'katex.min.js').read_text('utf-8')}</script><script>{renderer.read_text('utf-8')}</script>"


def link_pages(page):
    return re.sub(r'(href="[\w-]+)\.ipynb"', r'\1.html"', page)


c = get_config()  # noqa: F821
c.NbConvertApp.export_format = "html"
c.TemplateExporter.template_name = "classic"
c.TemplateExporter.template_file = str(ROOT / "notebooks/tools/page.html.j2")
c.TemplateExporter.exclude_input_prompt = True
c.TemplateExporter.exclude_output_prompt = True
c.HTMLExporter.exclude_anchor_links = True
c.TemplateExporter.filters = {"with_libraries": lambda head: f"{head}<script>{plotly()}</script>{katex()}", "link_pages": link_pages}
