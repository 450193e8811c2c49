"""Record formats, known by their content. A reader returns None for a file that is not its own."""

from collections.abc import Callable

from rfkit.motions.formats import cosmos, csmip, esm, geonet, knet, peer, smc
from rfkit.motions.formats.channel import Channel

READERS: tuple[Callable[[list[str]], list[Channel] | None], ...] = (
    knet.read,
    esm.read,
    cosmos.read,
    geonet.read,
    csmip.read,
    smc.read,
    peer.read,
)
