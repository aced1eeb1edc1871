"""Small disks that really fill, and other mounts, which any user may make where Linux allows user namespaces."""

import subprocess
from pathlib import Path

import pytest

OWN_MOUNTS = ["unshare", "-rm"]


def mounting(mount, *arguments):
    """A prefix that gives a command a mount which only it sees. Skips the test where the system allows none."""
    prefix = [*OWN_MOUNTS, "sh", "-c", f'mount {mount} && shift {len(arguments)} && exec "$@"', "sh", *arguments]
    if subprocess.run([*prefix, "true"], capture_output=True).returncode != 0:
        pytest.skip("this system lets no test make a mount of its own")
    return prefix


class SmallDisk:
    """A tmpfs on a folder, which outlasts the commands that use it. Use it in a `with`.

    The mount is in a namespace of its own. A command that starts with `prefix` runs there, and finds the disk at
    `folder`. The test itself reaches it from outside, at `seen`.
    """

    def __init__(self, folder, size_bytes):
        folder.mkdir()
        self.folder, self.size_bytes = folder, size_bytes
        mount = mounting(f'-t tmpfs -o size={size_bytes} skua "$1"', folder)
        self._holder = subprocess.Popen(
            [*mount, "sh", "-c", "echo; cat"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self._holder.stdout.readline()
        self.prefix = ["nsenter", f"--target={self._holder.pid}", "--user", "--mount", "--preserve-credentials"]
        self.seen = Path(f"/proc/{self._holder.pid}/root") / folder.relative_to("/")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._holder.communicate()

    def fill(self):
        """Takes all that is free, as another program might."""
        with pytest.raises(OSError, match="No space"), (self.seen / "filler").open("ab") as filler:
            filler.write(bytes(self.size_bytes + 1))

    def heal(self):
        (self.seen / "filler").unlink()
