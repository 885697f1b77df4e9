/* What lets a call of the bundled FLINT be stopped, or set aside. src/control.rs describes it. */
#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

static void ignore(size_t work) { (void)work; }

void (*syzygy_flint_poll)(size_t work) = ignore;

bool syzygy_flint_attempt(void (*work)(void *data, void *place), void *data) {
    sigjmp_buf place;
    if (sigsetjmp(place, 0)) return false;
    work(data, &place);
    return true;
}

_Noreturn void syzygy_flint_jump(void *place) { siglongjmp(*(sigjmp_buf *)place, 1); }
