"""Output is translated alike however it is cut into pieces, and all else passes unchanged."""

import threading
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from buildtool.toolchain.traces.site_map import Frame
from buildtool.traces.built_images import BuiltImages
from buildtool.traces.stream import TranslatedStream


class _Sites:
    def frames_at(self, address):
        return (Frame("a.B.run", "B.java", address),) if address else ()

    def null_message_at(self, address):
        return f"null at {address}"


_LOG = (
    b"Failure: {bt:0000002a n 00000007}\n\tat {bt:0000002a t 00000000 00000001 00000002 00000003}\n"
    b"\tSuppressed: One\r\n\t\tat {bt:0000002a t 00000009 00000003}\r\n"
    b"Caused by: Other\n\tat {bt:0000002a c 00000002 00000003}\n"
    b"Cheap\n\tat {bt:0000002a t}\n"
    b"Foreign\n\tat {bt:0000002b t 00000001}\n"
)
_SHOWN = (
    b"Failure: null at 7\n\tat a.B.run(B.java:1)\n\tat a.B.run(B.java:2)\n\tat a.B.run(B.java:3)\n"
    b"\tSuppressed: One\r\n\t\tat a.B.run(B.java:9)\r\n\t\t... 1 more\r\n"
    b"Caused by: Other\n\t... 2 more\n"
    b"Cheap\n"
    b"Foreign\n\tat {bt:0000002b t 00000001}\n"
)


def _through(data, cuts):
    shown = []
    stream = TranslatedStream(lambda wanted: _Sites() if wanted == 0x2A else None, shown.append, patience=60)
    bounds = [0, *sorted(cuts), len(data)]
    for start, end in pairwise(bounds):
        stream.feed(data[start:end])
    stream.release()
    return b"".join(shown)


@given(st.sets(st.integers(0, len(_LOG))))
def test_a_log_reads_alike_in_any_pieces(cuts):
    assert _through(_LOG, cuts) == _SHOWN


@given(
    st.lists(st.sampled_from([b"{", b"bt", b":", b"\t", b"at ", b"\r", b"\n", b"}", b"\xff", b"0 t"])),
    st.sets(st.integers(0, 40)),
)
def test_other_bytes_pass_unchanged(parts, cuts):
    data = b"".join(parts)
    assert _through(data, {min(cut, len(data)) for cut in cuts}) == data


def test_a_prompt_that_could_start_a_reference_is_shown_without_more_output():
    shown, has_all = [], threading.Event()
    stream = TranslatedStream(lambda _: None, lambda data: (shown.append(data), data.endswith(b"{") and has_all.set()))
    stream.feed(b"json> {")
    assert has_all.wait(60) and shown == [b"json> ", b"{"]


def test_a_board_with_an_unknown_image_is_reported_once(tmp_path):
    (tmp_path / "firmware.elf").write_text("damaged")
    told = []
    images = BuiltImages(lambda: [tmp_path / "firmware.elf"], told.append)
    assert [images.sites_for(0x2A), images.sites_for(0x2A)] == [None, None]
    assert len(told) == 1 and "image 0000002a" in told[0]
