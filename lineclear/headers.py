"""What every response tells the browser: what a page may load, and that it may not be kept."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils.cache import add_never_cache_headers

_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; frame-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
# A browser shows a PDF in a page of its own making, which takes the policy of the file.
_POLICY_OF_A_PDF = "script-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
_ALWAYS = {
    "Permissions-Policy": "camera=(), microphone=(), geolocation=(), payment=(), usb=()",
    "Cross-Origin-Resource-Policy": "same-origin",
}


def guard_headers(
    get_response: Callable[[HttpRequest], HttpResponseBase],
) -> Callable[[HttpRequest], HttpResponseBase]:
    """The outermost middleware, so that static files and error pages have them too."""

    def respond(request: HttpRequest) -> HttpResponseBase:
        if settings.SECURE_SSL_REDIRECT:
            # A proxy that does not say is taken to speak HTTPS, or the redirects would never end.
            request.META.setdefault("HTTP_X_FORWARDED_PROTO", "https")
        response = get_response(request)
        is_pdf = response.get("Content-Type") == "application/pdf"
        is_traceback = settings.DEBUG and response.status_code in (404, 500)  # Django's, with inline styles
        if not is_traceback:
            response["Content-Security-Policy"] = _POLICY_OF_A_PDF if is_pdf else _POLICY
        for name, value in _ALWAYS.items():
            response[name] = value
        # Or Back, on a shared PC, would show the last person's pages.
        if "Cache-Control" not in response and not request.path.startswith(str(settings.STATIC_URL)):
            add_never_cache_headers(response)
        return response

    return respond
