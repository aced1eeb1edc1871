"""The launcher's class-data archives: they come by themselves, and no fault of one is ever seen."""

import json
import os
import shutil
import subprocess
import time

import pytest
from running import eventually, run_arguments

THRESHOLDS = ["thresholds", "-M", 97, "--json"]


class Cache:
    """An installation with a cache of its own."""

    def __init__(self, installation, folder, env=None):
        home = folder / "my cache"
        self.installation, self.folder, self.log = installation, home / "skua/class-data", folder / "loaded"
        self.env = (env or {}) | {"XDG_CACHE_HOME": str(home)}
        home.mkdir()

    def skua(self, *args, **options):
        logging = f"{self.env.get('SKUA_JAVA_OPTS', '')} -Xlog:class+load:file={self.log}::filecount=0"
        return self.installation.skua(*args, env=self.env | {"SKUA_JAVA_OPTS": logging}, **options)

    def was_used(self):
        """Whether the last command took Skua's classes from an archive."""
        return "org.skua.internal.command.Skua source: shared objects file" in self.log.read_text()

    def archives(self):
        # Java archives at a low priority, and for the ARM under emulation too.
        deadline = time.monotonic() + 900
        while any(self.folder.glob("*.archiving")):
            assert time.monotonic() < deadline, "gave up waiting for the archiving to end"
            time.sleep(0.1)
        return list(self.folder.glob("*.jsa"))

    def fill(self):
        """The first run lists the classes, and the second has them archived."""
        for _ in range(2):
            assert_runs_as_ever(self)
            assert not self.was_used()
        assert self.archives()


def assert_runs_as_ever(cache):
    done = cache.skua(*THRESHOLDS)
    assert done.stderr == "" and json.loads(done.stdout).keys() == {"lower", "upper"}


def test_the_third_run_is_from_an_archive_and_a_bad_archive_is_passed_over(empty_root, tmp_path):
    cache = Cache(empty_root.install(), tmp_path)
    cache.fill()
    [archive] = cache.archives()
    assert_runs_as_ever(cache)
    assert cache.was_used()

    # What a power cut can leave.
    sound = archive.read_bytes()
    half = len(sound) // 2
    for damaged in b"", sound[:half], sound[:half] + bytes(len(sound) - half):
        archive.unlink(missing_ok=True)
        archive.write_bytes(damaged)
        assert_runs_as_ever(cache)
        assert not cache.was_used() and not archive.exists()

    # An upgrade gets an archive of its own. Even under that one's name, the old one does no harm.
    os.utime(empty_root.root / "usr/share/skua/skua.jar", (0, 0))
    cache.fill()
    assert_runs_as_ever(cache)
    assert cache.was_used()
    [renewed] = cache.archives()
    assert renewed != archive
    renewed.unlink()
    renewed.write_bytes(sound)
    shutil.copy(archive.with_suffix(".sum"), renewed.with_suffix(".sum"))
    assert_runs_as_ever(cache)
    assert not cache.was_used() and renewed.exists()


def test_nobody_waits_for_the_archiving_and_its_failure_is_not_seen(installed, tmp_path):
    java, release = tmp_path / "jdk/bin/java", tmp_path / "release"
    java.parent.mkdir(parents=True)
    java.write_text(f"""#!/bin/sh
        [ "$1" = -Xshare:dump ] || exec {shutil.which("java")} "$@"
        for second in $(seq 120); do [ -e {release} ] || sleep 1; done
        echo "No space left on device"; echo "Error" >&2; exit 1
    """)
    java.chmod(0o755)
    cache = Cache(installed, tmp_path, {"JAVA_HOME": str(tmp_path / "jdk")})
    for _ in range(3):
        assert_runs_as_ever(cache)
    assert [file.suffix for file in cache.folder.iterdir()] == [".archiving"]
    release.touch()
    assert cache.archives() == []
    assert_runs_as_ever(cache)


def test_an_instrument_that_never_stops_cleanly_gets_an_archive(installed, tmp_path):
    cache, run = Cache(installed, tmp_path), run_arguments(tmp_path, {})
    with subprocess.Popen([installed.command, *map(str, run)], env=os.environ | cache.env) as first:
        try:
            eventually(lambda: any("WorkDone" in file.read_text() for file in cache.folder.glob("*.list")), "a product")
        finally:
            first.kill()
    cache.skua(*run, "--duration", 0.1)
    assert cache.archives()
    cache.skua(*run, "--duration", 0.1)
    assert cache.was_used()


def test_help_and_refusals_do_not_decide_what_is_archived(installed, tmp_path):
    cache = Cache(installed, tmp_path)
    cache.skua("thresholds", "--help")
    cache.skua("thresholds", "-M", 1, status=2)
    cache.skua(*THRESHOLDS)
    assert cache.archives() == []


def test_a_cache_that_cannot_be_made_is_done_without(installed, tmp_path):
    cache = Cache(installed, tmp_path)
    cache.folder.parent.write_text("a file, where the folder would go")
    assert_runs_as_ever(cache)


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a folder away")
def test_another_users_cache_is_left_alone(installed, tmp_path):
    cache = Cache(installed, tmp_path)
    cache.folder.mkdir(parents=True)
    shutil.chown(cache.folder, "nobody")
    assert_runs_as_ever(cache)
    assert not any(cache.folder.iterdir())


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a folder away")
def test_root_makes_no_cache_in_another_users_home(installed, tmp_path):
    """On macOS, and with -E, sudo keeps HOME."""
    cache = Cache(installed, tmp_path)
    home = cache.folder.parents[1]
    shutil.chown(home, "nobody")
    assert_runs_as_ever(cache)
    assert not any(home.iterdir())

    # A folder such as /tmp is there for everyone.
    home.chmod(0o1777)
    assert_runs_as_ever(cache)
    assert any(cache.folder.iterdir())


def test_a_cache_that_others_can_write_to_is_not_used(installed, tmp_path):
    cache = Cache(installed, tmp_path)
    cache.fill()
    for mode, used in (0o770, False), (0o707, False), (0o755, True):
        cache.folder.chmod(mode)
        assert_runs_as_ever(cache)
        assert cache.was_used() == used


def test_java_for_the_arm_makes_and_uses_an_archive(installed, arm, arm_path):
    cache = Cache(installed, arm_path, arm)
    cache.fill()
    assert_runs_as_ever(cache)
    assert cache.was_used()
