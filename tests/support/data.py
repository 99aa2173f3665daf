from pathlib import Path

import pytest

from fjsp_pbpo.instances.public import data_folder

ROOT = Path(__file__).parents[2]
DIALECTS = data_folder().parent / "dialects"

needs_data = pytest.mark.skipif(
    not (data_folder() / "brandimarte" / "mk01.txt").exists(),
    reason="needs the public instances: run `fjsp fetch` or set FJSP_DATA",
)
needs_dialects = pytest.mark.skipif(not DIALECTS.is_dir(), reason="needs a `dialects` folder beside FJSP_DATA")
