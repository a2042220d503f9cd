import struct
import tarfile
import zipfile

import pytest
from harness import cases
from outside_servers import tarred, zipped

from readu_hook.outside import archives
from readu_hook.outside.archives import open_archive
from readu_hook.outside.errors import OutsideError

each_format = cases(
    "pack",
    zip=zipped,
    tar=lambda files: tarred(files, ""),
    gz=tarred,
    bz2=lambda files: tarred(files, "bz2"),
    xz=lambda files: tarred(files, "xz"),
)


@each_format
def test_files_are_listed_and_read(pack):
    long_name = "deep/" * 40 + "é.txt"
    archive = open_archive(pack({"b/one.py": "1", long_name: "two"}))
    assert {name: archive.read(name) for name in archive.names} == {"b/one.py": b"1", long_name: b"two"}
    with pytest.raises(OutsideError, match="no such file"):
        archive.read("one.py")


@each_format
@cases(
    "cap, value, said",
    members=("MAX_MEMBERS", 1, "too many files"),
    member_size=("MAX_MEMBER_BYTES", 99_999, "too large"),
    expansion=("MAX_EXPANDED_BYTES", 150_000, "expands too far"),
)
def test_caps(pack, monkeypatch, cap, value, said):
    monkeypatch.setattr(archives, cap, value)
    with pytest.raises(OutsideError, match=said):
        open_archive(pack({"a": "0" * 100_000, "b": "0" * 100_000})).read("a")


@each_format
def test_damage_raises_only_the_layers_own_error(pack):
    data, failures = pack({"a": "some text " * 20}), 0
    for place in range(min(len(data), 600)):
        for damaged in (data[:place], data[:place] + b"\xff" + data[place + 1 :]):
            try:
                open_archive(damaged).read("a")
            except OutsideError:
                failures += 1
    assert failures > 50


def test_links_are_not_files():
    in_tar, in_zip = tarfile.TarInfo("link"), zipfile.ZipInfo("link")
    in_tar.type, in_tar.linkname, in_zip.external_attr = tarfile.SYMTYPE, "a", 0o120777 << 16
    assert open_archive(tarred({in_tar: "", "a": ""})).names == ["a"]
    assert open_archive(zipped({in_zip: "a", "folder/": "", "a": ""})).names == ["a"]


def test_a_zip_that_understates_a_size_is_not_inflated():
    data = zipped({"a": "0" * 100_000}).replace(struct.pack("<I", 100_000), struct.pack("<I", 10))
    with pytest.raises(OutsideError):
        open_archive(data).read("a")


def test_what_cannot_be_read_within_bounds_is_refused():
    with pytest.raises(OutsideError, match="unusual"):
        open_archive(zipped({"a": "0"}, zipfile.ZIP_BZIP2)).read("a")
    with pytest.raises(OutsideError, match="not a readable"):
        open_archive(tarred({"1" * 20_000: ""}))
