"""The images that `bt size` compares, as another process finds them."""

from buildtool.driver.history import History, LinkedImage
from buildtool.driver.session import Session
from tests.support.projects import meter

FIRST, SECOND = (LinkedImage(bytes([number]), ()) for number in range(2))


def add(history, image):
    history.hold(image)
    history.store()


def test_an_image_that_another_process_stored_becomes_the_previous(tmp_path):
    history = History(tmp_path)
    add(history, FIRST)
    add(History(tmp_path), SECOND)
    add(history, FIRST)
    assert (History(tmp_path).latest(), History(tmp_path).previous()) == (FIRST, SECOND)


def test_a_resident_build_stores_its_image_before_it_unlocks(project):
    project.meter.write_text(meter(2000))
    with Session(project.directory, resident=True) as session:
        session.build()
        assert History(project.elf.parent).latest().elf == project.elf.read_bytes()
