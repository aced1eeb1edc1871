"""The package, installed in a scratch root. `./check board` builds it first."""

import os
import subprocess
import tempfile
from pathlib import Path

import pytest
from harness import ROOT


class Installation:
    """dpkg and the maintainer scripts, kept to a folder."""

    def __init__(self, root):
        self.root = root
        self.command = root / "usr/bin/skua"
        self.scenes = root / "usr/share/skua/examples/scenes"
        self.profiles = root / "usr/share/skua/board-config"
        (root / "var/lib/dpkg").mkdir(parents=True)

    def dpkg(self, *args):
        # The scratch root has no Java of its own: this machine's stands in.
        options = ["--force-script-chrootless", "--force-not-root", "--force-depends", "--log=/dev/null"]
        subprocess.run(["dpkg", f"--root={self.root}", *options, *args], check=True, timeout=120)

    def install(self):
        self.dpkg("--install", max((ROOT / "host-tools/target").glob("skua_*_all.deb"), key=os.path.getmtime))
        return self

    def skua(self, *args, env=None, status=0, input=None):
        """Runs the installed command to its end, away from the checkout."""
        done = subprocess.run(
            [self.command, *map(str, args)],
            cwd=self.root,
            env=os.environ | (env or {}),
            input=input,
            capture_output=True,
            text=True,
            timeout=900,
        )
        assert done.returncode == status, done.stderr
        return done


@pytest.fixture(scope="session", autouse=True)
def scratch_cache(tmp_path_factory):
    """Keeps the launcher's class-data archives out of the user's own cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    return Installation(tmp_path_factory.mktemp("root")).install()


@pytest.fixture
def empty_root(tmp_path):
    return Installation(tmp_path / "root")


@pytest.fixture(scope="session")
def arm(tmp_path_factory):
    """The environment in which the installed command runs on an emulated Cortex-A9, with the service's heap."""
    root = Path(os.environ["SKUA_ARM_ROOT"])
    home = tmp_path_factory.mktemp("arm") / "java-17-openjdk-armhf"
    java = home / "bin/java"
    java.parent.mkdir(parents=True)
    java.write_text(
        "#!/bin/sh\n"
        f'exec qemu-arm-static -cpu cortex-a9 -L "{root}" "{root}/usr/lib/jvm/java-17-openjdk-armhf/bin/java" "$@"\n'
    )
    java.chmod(0o755)
    settings = subprocess.run([java, "-XshowSettings:properties", "-version"], capture_output=True, text=True).stderr
    assert "os.arch = arm" in settings and "sun.arch.data.model = 32" in settings, settings
    return {"JAVA_HOME": str(home), "SKUA_JAVA_OPTS": "-Xmx96m -XX:+ExitOnOutOfMemoryError"}


@pytest.fixture
def arm_path():
    """A scratch folder that the emulated Java can list. On ext4 QEMU hands its 32-bit readdir 64-bit positions."""
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        yield Path(folder)
