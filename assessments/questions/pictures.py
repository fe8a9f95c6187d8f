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


def store_picture(data: bytes) -> str:
    """Returns its key. Storing one picture twice, or one that was exported from here, keeps one."""
    if Picture.objects.filter(key=(key := hashlib.sha256(data).hexdigest())).exists():
        return key
    try:
        image = opened(data, _LARGEST)
    except PictureError as error:
        raise ContentError(str(error)) from None
    image.thumbnail(_LARGEST, Image.Resampling.LANCZOS)
    ending, out = "png" if image.getcolors(_FEW_COLOURS) else "jpeg", io.BytesIO()
    image.save(out, ending, quality=85, optimize=True)
    key = hashlib.sha256(out.getvalue()).hexdigest()
    Picture.objects.get_or_create(
        key=key, defaults={"content_type": f"image/{ending}", "data": out.getvalue()}
    )
    return key


def picture_url(key: str) -> str:
    picture = Picture.objects.get(key=key)
    return f"data:{picture.content_type};base64,{base64.b64encode(picture.data).decode()}"
