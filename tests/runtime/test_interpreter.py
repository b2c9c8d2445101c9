import gc
import resource
import weakref

from paintledger.runtime.interpreter import OLDER_AFTER, collect_garbage, roomy_stack_middleware

CALLS = 1000


class Cycle:
    def __init__(self):
        self.itself = self


def test_a_page_is_freed_once_it_is_sent():
    gc.collect()
    page = weakref.ref(Cycle())
    assert page()
    collect_garbage()
    assert page() is None


def test_a_page_that_outlived_other_requests_is_freed_in_the_end():
    held = Cycle()
    page = weakref.ref(held)
    gc.collect()
    del held
    for _ in range((OLDER_AFTER + 1) ** 2):
        collect_garbage()
    assert page() is None


def test_a_loop_maps_no_memory_at_any_depth():
    def idle():
        pass

    def loop_at(depth):
        if depth:
            return loop_at(depth - 1)
        before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
        for _ in range(CALLS):
            idle()
        return resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before

    most_page_faults = roomy_stack_middleware(lambda request: max(map(loop_at, range(400))))
    assert most_page_faults(None) < CALLS / 2
