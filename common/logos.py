from base64 import b64encode
from io import BytesIO
from typing import IO

from PIL import Image, ImageOps

PRINT_SIZE = (600, 300)


def as_logo(image_file: IO[bytes]) -> bytes:
    """A small PNG, whatever was uploaded: it is embedded in every bill."""
    with Image.open(image_file) as original:
        image = ImageOps.exif_transpose(original).convert("RGBA")
    image.thumbnail(PRINT_SIZE)
    output = BytesIO()
    image.save(output, "PNG", optimize=True)
    return output.getvalue()


def data_url(png: bytes | memoryview) -> str:
    return f"data:image/png;base64,{b64encode(png).decode()}" if png else ""
