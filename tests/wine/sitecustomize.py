"""Works round a fault of Wine 8, in every Python that `make test-windows` starts.

Wine sees an empty message in a pipe but cannot read it, and so hangs the pool of processes, which wakes itself by one.
"""

from concurrent.futures.process import _ThreadWakeup

_ThreadWakeup.wakeup = lambda self: self._closed or self._writer.send_bytes(b"wake")
