"""Opens an uploaded picture. Only its pixels are kept: no location, and nothing hidden in the file."""

import io

from django.utils.translation import gettext as _
from PIL import Image, ImageOps

MOST_BYTES = 15 * 2**20
_MOST_PIXELS = 80_000_000
_MOST_PIXELS_HELD = 25_000_000  # a PNG of some kilobytes can hold more, and each takes 12 bytes on the way


class PictureError(ValueError):
    pass


def opened(data: bytes, wanted: tuple[int, int]) -> Image.Image:
    """Upright, and on white. A JPEG far larger than `wanted` is read at a smaller size."""
    if len(data) > MOST_BYTES:
        raise PictureError(_("The file is over the limit of %s MB.") % (MOST_BYTES // 2**20))
    try:
        with Image.open(io.BytesIO(data), formats=["JPEG", "PNG", "WEBP", "GIF"]) as image:
            too_large = image.width * image.height > _MOST_PIXELS
            image.draft("RGB", wanted)
            too_large |= image.width * image.height > _MOST_PIXELS_HELD
            pixels = None if too_large else ImageOps.exif_transpose(image).convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise PictureError(_("This is not a JPEG, PNG or WebP picture, or it is damaged.")) from error
    if pixels is None:
        raise PictureError(_("The picture is too large. Make it smaller first."))
    paper = Image.new("RGB", pixels.size, "white")
    paper.paste(pixels, mask=pixels)
    return paper
