"""What Sphinx needs in order to treat Markdown as JupyterLab does, and to break its lines well."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from antwidgets.publish.site.line_breaks import bind


def heading_anchor(title: str) -> str:
    return title.strip().replace(" ", "-")


def _inline(writer: Any, node: nodes.math) -> None:
    writer.body.append(rf'<span class="math">\({writer.encode(node.astext())}\)</span>')
    raise nodes.SkipNode


def _display(writer: Any, node: nodes.math_block) -> None:
    # Sphinx's own renderer wraps several lines in a split environment, where \tag is an error.
    writer.body.append(writer.starttag(node, "div", CLASS="math") + rf"\[{writer.encode(node.astext())}\]</div>")
    raise nodes.SkipNode


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_html_math_renderer("antwidgets", (_inline, None), (_display, None))
    app.connect("doctree-read", lambda _, page: bind(page))
    return {"parallel_read_safe": True, "parallel_write_safe": True}
