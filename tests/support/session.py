# SPDX-License-Identifier: GPL-2.0-only
"""A command of the host's on a terminal, and somebody who reads it and types."""

import os
import select
import signal
import subprocess
import time

from support import host
from vm.machine import PATIENCE_S


class Session:
    def __init__(self, command):
        self.keyboard, self.terminal = os.openpty()
        self.process = subprocess.Popen(command, cwd=host.TOP, start_new_session=True,
                                        **dict.fromkeys(["stdin", "stdout", "stderr"],
                                                        self.terminal))
        self.unread = b""

    def __enter__(self):
        return self

    def __exit__(self, *failure):
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        os.close(self.keyboard)
        os.close(self.terminal)

    def type(self, keys):
        os.write(self.keyboard, keys.encode())

    def _read_until(self, done):
        deadline = time.monotonic() + PATIENCE_S
        while not done():
            ended = self.process.poll() is not None
            ready = select.select([self.keyboard], [], [], 0.1)[0]
            if ready:
                self.unread += os.read(self.keyboard, 4096)
            assert (ready or not ended or done()) and len(self.unread) < 1 << 19 and \
                time.monotonic() < deadline, self.unread[-3000:].decode(errors="replace")

    def wait_for(self, text):
        self._read_until(lambda: text.encode() in self.unread)
        self.unread = self.unread.partition(text.encode())[2]

    def status(self):
        self._read_until(lambda: self.process.poll() is not None)
        return self.process.returncode
