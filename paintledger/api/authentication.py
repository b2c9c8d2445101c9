from datetime import timedelta

from django.utils import timezone
from rest_framework.authentication import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed

from plants.models.tokens import ApiToken, digest_of
from records.models import User

USE_NOTED_EVERY = timedelta(hours=1)


class BearerAuthentication(TokenAuthentication):
    keyword = "Bearer"

    def authenticate_credentials(self, key: str) -> tuple[User, ApiToken]:
        found = ApiToken.objects.in_force().filter(digest=digest_of(key))
        if not (token := found.select_related("user").first()):
            raise AuthenticationFailed("This token is unknown, has expired or was revoked.")
        now = timezone.now()
        if not token.last_used or now - token.last_used > USE_NOTED_EVERY:
            found.update(last_used=now)
        return token.user, token
