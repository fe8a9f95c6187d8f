import io
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from training.audit.trail import log, records_transaction
from training.models import Photo, Staff, User
from training.registers.permissions import Keeper

MOST_BYTES = 15 * 2**20
_MOST_PIXELS = 80_000_000
_SIZE = (360, 450)


def _portrait(file: IO[bytes]) -> bytes:
    """Encoded afresh, so that nothing but the picture is kept: no location, and nothing hidden in it."""
    try:
        with Image.open(file, formats=["JPEG", "PNG", "WEBP"]) as image:
            if image.width * image.height > _MOST_PIXELS:
                raise ValidationError({"photo": _("The picture is too large. Make it smaller first.")})
            image.draft("RGB", (2 * _SIZE[1], 2 * _SIZE[1]))
            portrait = ImageOps.fit(ImageOps.exif_transpose(image).convert("RGBA"), _SIZE)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError) as error:
        raise ValidationError(
            {"photo": _("This is not a JPEG, PNG or WebP picture, or it is damaged.")}
        ) from error
    paper, out = Image.new("RGB", _SIZE, "white"), io.BytesIO()
    paper.paste(portrait, mask=portrait)
    paper.save(out, "JPEG", quality=85)
    return out.getvalue()


def set_photo(actor: User, staff: Staff, file: IO[bytes]) -> None:
    Keeper(actor).check(staff, "correct")
    if file.seek(0, io.SEEK_END) > MOST_BYTES:
        raise ValidationError({"photo": _("The file is over the limit of %s MB.") % (MOST_BYTES // 2**20)})
    file.seek(0)
    jpeg = _portrait(file)
    with records_transaction():
        Photo.objects.update_or_create(staff=staff, defaults={"jpeg": jpeg})
        log(actor, "photo changed", staff)
