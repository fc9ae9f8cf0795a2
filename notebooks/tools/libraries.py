"""The scripts and fonts that a page needs to work offline."""

import base64
import os
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
KATEX = Path(os.environ.get("KATEX_DIR", "/usr/share/javascript/katex"))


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
