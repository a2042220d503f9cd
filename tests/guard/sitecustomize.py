"""Refuses any connection beyond this machine. It is on the path of every Python that a test starts."""

import sys

LOCAL = (None, "localhost", "127.0.0.1", "::1")


class ForbiddenConnection(BaseException):
    """Not an Exception, so that no handler in the product can swallow it."""


def refuse_outside_hosts(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname"):
        host = arguments[0]
    else:
        return
    if host not in LOCAL:
        raise ForbiddenConnection(host)


sys.addaudithook(refuse_outside_hosts)
