import hashlib
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest

from fjsp_pbpo import InputError
from fjsp_pbpo.instances.download import fetch, origin_of
from fjsp_pbpo.instances.public import PublicFile, data_folder, public_files
from tests.support.commands import fjsp
from tests.support.data import needs_data

CONTENT = {f"family/{n}.txt": f"1 1\n1 1 0 {n}\n".encode() for n in range(3)}
FILES = [PublicFile(name, name, (), hashlib.sha256(data).hexdigest()) for name, data in CONTENT.items()]


@pytest.fixture
def serve(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    servers = []

    def start(folder):
        servers.append(ThreadingHTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=folder)))
        threading.Thread(target=servers[-1].serve_forever, args=[0.01], daemon=True).start()
        return f"http://127.0.0.1:{servers[-1].server_port}"

    yield start
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture
def mirror(tmp_path):
    (tmp_path / "mirror" / "family").mkdir(parents=True)
    for name, data in CONTENT.items():
        (tmp_path / "mirror" / name).write_bytes(data)
    return tmp_path / "mirror"


def held(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("over_http", [True, False])
def test_only_what_is_missing_or_damaged_is_fetched(tmp_path, mirror, serve, over_http):
    source, data = serve(mirror) if over_http else str(mirror), tmp_path / "data"
    assert fetch(FILES, data, source, int) == 3
    (data / "family" / "1.txt").write_text("damaged")
    assert fetch(FILES, data, source, int) == 1
    assert held(data) == CONTENT


def test_a_wrong_or_absent_file_is_reported_and_the_rest_are_kept(tmp_path, mirror, serve):
    (mirror / "family" / "0.txt").write_text("changed")
    (mirror / "family" / "1.txt").unlink()
    with pytest.raises(InputError, match=r"(?s)2 of 3.*0.txt: the SHA-256.*1.txt: File not found"):
        fetch(FILES, tmp_path / "data", serve(mirror), int)
    assert [*held(tmp_path / "data")] == ["family/2.txt"]


def test_the_default_sources_are_pinned_to_commits():
    origins = {public.name: origin_of(public, None) for public in public_files()}
    assert origins["mk13"].endswith("/350c28ee848aba766f58e1629235915559ba6bab/brandimarte/mk13.txt")
    assert origins["fattahi_setup_01"].endswith(
        "/eabe16a2ed7fcff06c8bb627a05023977121d5f1/data/fjsp_sdst/fattahi/Fattahi_setup_01.fjs"
    )


@needs_data
def test_the_command_fetches_every_public_file_from_a_mirror(tmp_path, monkeypatch, serve):
    address = serve(data_folder())
    monkeypatch.setenv("FJSP_DATA", str(tmp_path))
    assert "356 fetched" in fjsp("fetch", "--from", address).stdout
