#!/usr/bin/env bash
# Install a wheel built here, or the requirement given (git+file://...), in a clean environment, and use it.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
cd "$scratch"

"${PYTHON:-python3}" -m venv venv
pip="venv/bin/python -m pip --quiet --disable-pip-version-check"
[ $# -gt 0 ] || $pip wheel --no-deps --wheel-dir dist "$checkout"
$pip install "${1:-$(echo dist/*.whl)}"
chmod -R a-w venv
touch installed

export LC_ALL=C PYTHONUTF8=0 PYTHONCOERCECLOCALE=0 FJSP_DATA="$scratch/no-data"
venv/bin/fjsp solve lab -o lab.html -o lab.xlsx | cat
venv/bin/fjsp check lab lab.xlsx
venv/bin/fjsp solve lab-week --time-limit 1 -o monday.xlsx | cat
venv/bin/fjsp replan lab-week monday.xlsx --now "2027-01-05 08:00" --time-limit 1 -o tuesday.html | cat
venv/bin/fjsp bench quick | cat
test -s runs/quick/table.csv
test -f venv/lib/python*/site-packages/fjsp_pbpo/py.typed
# Root can write anywhere, so look for what was written.
test -z "$(find venv -type f -newer installed ! -name '*.pyc')"
