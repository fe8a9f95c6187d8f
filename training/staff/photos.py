import io
from typing import IO

from django.core.exceptions import ValidationError
from PIL import ImageOps

from training.audit.trail import log, records_transaction
from training.models import Photo, Staff, User
from training.pictures import MOST_BYTES, PictureError, opened
from training.registers.permissions import Keeper

__all__ = ["MOST_BYTES", "set_photo"]

_SIZE = (360, 450)


def set_photo(actor: User, staff: Staff, file: IO[bytes]) -> None:
    Keeper(actor).check(staff, "correct")
    file.seek(0)
    try:
        image = opened(file.read(MOST_BYTES + 1), (2 * _SIZE[1], 2 * _SIZE[1]))
    except PictureError as error:
        raise ValidationError({"photo": str(error)}) from error
    out = io.BytesIO()
    ImageOps.fit(image, _SIZE).save(out, "JPEG", quality=85)
    with records_transaction():
        Photo.objects.update_or_create(staff=staff, defaults={"jpeg": out.getvalue()})
        log(actor, "photo changed", staff)
