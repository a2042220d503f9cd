"""Which URLs and addresses a stranger's text may make readu reach."""

from collections.abc import Sequence
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network
from urllib.parse import unquote

from httpx2 import URL, InvalidURL

from readu_hook.outside.errors import RefusedError
from readu_hook.text import credentials

_MAX_URL = 2048
_PORTS = {"http": 80, "https": 443}
_NAT64 = ip_network("64:ff9b::/96")
_GLOBAL_UNICAST = ip_network("2000::/3")
_PROTOCOL_ASSIGNMENTS = ip_network("192.0.0.0/24")  # older Pythons take most of it for global


def web_url(written: str) -> URL:
    try:
        url = URL(written)
        is_web = url.scheme in _PORTS and url.host
    except (InvalidURL, ValueError):
        raise RefusedError("the URL is malformed") from None
    if not is_web:
        raise RefusedError("only http and https URLs are fetched")
    if "%" in url.host or not 0 < port_of(url) < 2**16:
        raise RefusedError("the URL is malformed")
    return url


def port_of(url: URL) -> int:
    return _PORTS[url.scheme] if url.port is None else url.port


def checked_url(written: str) -> URL:
    if len(written) > _MAX_URL:
        raise RefusedError("the URL is too long")
    url, decoded = web_url(written), unquote(written)
    if url.userinfo or any(map(credentials.has_secret, (written, decoded, unquote(decoded)))):
        raise RefusedError("the URL holds a credential")
    return url


def check_addresses(url: URL, addresses: Sequence[str], allowed_hosts: Sequence[str]) -> None:
    host = url.raw_host.decode().lower()
    host = f"[{host}]" if ":" in host else host
    if host in allowed_hosts or f"{host}:{port_of(url)}" in allowed_hosts:
        return
    if not all(_is_public(ip_address(address)) for address in addresses):
        raise RefusedError("the host has a private address")


def _is_public(address: IPv4Address | IPv6Address) -> bool:
    if isinstance(address, IPv4Address):
        return address.is_global and not address.is_multicast and address not in _PROTOCOL_ASSIGNMENTS
    translated = IPv4Address(address.packed[-4:]) if address in _NAT64 else None
    if carried := address.ipv4_mapped or address.sixtofour or translated:
        return _is_public(carried)
    return address.is_global and address in _GLOBAL_UNICAST and not address.teredo
