"""The local port through which a build finds a watcher on Windows. It works on any system."""

import os
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from buildtool.watch.sockets import connect_to_port, listen_at_port

SECONDS = 60


@pytest.fixture
def path(tmp_path):
    return str(tmp_path / "address")


def serve_one(listening):
    with listening.socket, listening.socket.accept()[0] as connection:
        return listening.admits(connection) and connection.recv(100)


def test_a_reader_of_the_file_is_admitted(path):
    with ThreadPoolExecutor() as pool:
        served = pool.submit(serve_one, listen_at_port(path))
        with connect_to_port(path, SECONDS) as connection:
            connection.sendall(b"request")
        assert served.result() == b"request"


def test_a_stranger_is_told_nothing(path):
    listening = listen_at_port(path)
    with socket.create_connection(listening.socket.getsockname()) as connection:
        connection.sendall(bytes(16))
        assert serve_one(listening) is False
        assert connection.recv(100) == b""


def test_a_stranger_who_has_taken_the_port_is_not_believed(path):
    def echo(connection):
        connection.sendall(connection.recv(100))

    with ThreadPoolExecutor() as pool, pytest.raises(ConnectionRefusedError):
        pool.submit(serve_one, listen_at_port(path)._replace(admits=echo))
        connect_to_port(path, SECONDS)


def test_the_file_of_a_dead_watcher_is_removed(path):
    listen_at_port(path).socket.close()
    with pytest.raises(OSError):
        connect_to_port(path, SECONDS)
    assert not os.path.exists(path)
