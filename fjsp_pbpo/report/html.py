"""Self-contained pages from the templates."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from .._version import __version__

_TEMPLATES = Environment(
    loader=PackageLoader("fjsp_pbpo.report"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def render_page(template: str, **values: object) -> str:
    return _TEMPLATES.get_template(template).render(version=__version__, **values)
