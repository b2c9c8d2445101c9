"""Signing in. django-allauth does the work; this package sets its policy and keeps its log."""
