from allauth.mfa.models import Authenticator
from django.contrib.auth import SESSION_KEY
from django.contrib.sessions.models import Session
from django.utils import timezone

from common.models import User


def has_one(user: User) -> bool:
    return bool(Authenticator.objects.filter(user=user).exists())


def forget(user: User) -> bool:
    """For a lost phone, which is signed out too. False if they had no app."""
    if not Authenticator.objects.filter(user=user).delete()[0]:
        return False
    for session in Session.objects.filter(expire_date__gt=timezone.now()):
        if session.get_decoded().get(SESSION_KEY) == str(user.pk):
            session.delete()
    user.note("Their authenticator app was removed")
    return True
