import pytest
from hypothesis import given
from hypothesis import strategies as st

from summaries.classfile.source_maps import line_in

MAP = b"""SMAP
Main.kt
Kotlin
*S Kotlin
*F
+ 1 Main.kt
app/MainKt
+ 2 _Collections.kt
kotlin/collections/CollectionsKt___CollectionsKt
*L
1#1,7:1
1563#2:8
1634#2,3:9
2#1,2:12
900#2:14
*S KotlinDebug
*F
+ 1 Main.kt
app/MainKt
*L
5#1:8
6#1:9,3
7#1:12,2
*E
"""


@pytest.mark.parametrize(("line", "shown"), [(0, 0), (3, 3), (8, 5), (9, 6), (11, 6), (13, 3), (14, 0), (99, 99)])
def test_a_line_is_the_files_own_or_that_of_the_call(line, shown):
    assert line_in("Main.kt", MAP, line) == shown


@given(st.integers(0, len(MAP)), st.integers(0, 9), st.binary(max_size=4), st.integers(0, 20))
def test_a_damaged_map_gives_some_line(at, length, filling, line):
    assert line_in("Main.kt", MAP[:at] + filling + MAP[at + length :], line) >= 0
