"""A test's worksheet on paper. It is here, above `monitoring`, to hold the test's limits too."""

from io import BytesIO

from csp.decorators import csp_exempt
from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.text import slugify
from django.views.decorators.http import require_safe

from compliance.views.worksheet_limits import derivations_of
from panels.presenting import record_of
from panels.views import stored_test
from plants.models import Plant
from records.access import PlantRequest
from records.pdf import PdfUnavailableError, render_pdf


# A browser's PDF viewer is an embedded object, which the policy could block.
@csp_exempt()  # type: ignore[arg-type]
@require_safe
def worksheet_pdf(request: PlantRequest, plant: Plant, pk: int) -> FileResponse | HttpResponse:
    test = stored_test(plant, pk)
    context = record_of(plant, test) | {
        "plant": plant,
        "test": test,
        "derivations": derivations_of(plant, test),
        "printed": timezone.now(),
        "unlinked": True,
    }
    try:
        pdf = render_pdf("compliance/worksheet_pdf.html", context, draft=test.draft)
    except PdfUnavailableError as error:
        messages.error(request, str(error))
        return redirect("panels:detail", plant.pk, pk)
    return FileResponse(BytesIO(pdf), filename=f"test-{slugify(test.code)}.pdf")
