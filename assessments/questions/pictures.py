"""A question's picture travels inside the question, so whoever may not see the one cannot fetch the other."""

import base64
import hashlib
import io

from PIL import Image

from assessments.questions.content import ContentError
from assessments.questions.models import Picture
from training.pictures import PictureError, opened

_LARGEST = (1000, 1000)
_FEW_COLOURS = 256  # a diagram, which JPEG would blur


def prepared(data: bytes) -> Picture:
    """As it would be stored. One that was exported from here is the same picture again."""
    if held := Picture.objects.filter(key=hashlib.sha256(data).hexdigest()).first():
        return held
    try:
        image = opened(data, _LARGEST)
    except PictureError as error:
        raise ContentError(str(error)) from None
    image.thumbnail(_LARGEST, Image.Resampling.LANCZOS)
    ending, out = "png" if image.getcolors(_FEW_COLOURS) else "jpeg", io.BytesIO()
    image.save(out, ending, quality=85, optimize=True)
    data = out.getvalue()
    return Picture(key=hashlib.sha256(data).hexdigest(), content_type=f"image/{ending}", data=data)


def keep(picture: Picture) -> str:
    """Returns its key. Storing one picture twice keeps one."""
    fields = {"content_type": picture.content_type, "data": picture.data}
    return Picture.objects.get_or_create(key=picture.key, defaults=fields)[0].key


def store_picture(data: bytes) -> str:
    return keep(prepared(data))


def picture_url(key: str) -> str:
    picture = Picture.objects.get(key=key)
    return f"data:{picture.content_type};base64,{base64.b64encode(picture.data).decode()}"
