from django.urls import path

from compliance.views import imports, uploads

urlpatterns = [
    path("imports/", imports.imports, name="imports"),
    path("imports/<int:pk>/", imports.detail, name="import"),
    path("imports/<int:pk>/file/", imports.original, name="original"),
    path("imports/<int:pk>/undo/", imports.undo, name="undo_import"),
    path("imports/uploads/<int:pk>/", uploads.upload, name="upload"),
]
