"""nbconvert's settings for a notebook as one page, with its scripts and fonts inside."""

import re
import sys
from pathlib import Path

TOOLS = Path(__file__).resolve().parent
sys.path.insert(0, str(TOOLS))
from libraries import katex, plotly  # noqa: E402


def with_libraries(head, notebook):
    """A stored notebook has pictures for its charts, and needs no plotly.js."""
    has_charts = "dro-chart" in str(notebook.cells)
    return head + (f"<script>{plotly()}</script>" if has_charts else "") + katex()


def link_pages(page):
    return re.sub(r'(href="[\w-]+)\.ipynb"', r'\1.html"', page)


c = get_config()  # noqa: F821
c.NbConvertApp.export_format = "html"
c.TemplateExporter.template_name = "classic"
c.TemplateExporter.template_file = str(TOOLS / "page.html.j2")
c.TemplateExporter.exclude_input_prompt = True
c.TemplateExporter.exclude_output_prompt = True
c.HTMLExporter.exclude_anchor_links = True
c.TemplateExporter.filters = {"with_libraries": with_libraries, "link_pages": link_pages}
