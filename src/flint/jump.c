/* The non-local exit that Rust lacks. guard.rs explains its use. */
#include <setjmp.h>
#include <stdbool.h>

/* Calls work(data, place), and tells whether that returned, or jumped to the place. */
bool syzygy_attempt(void (*work)(void *data, void *place), void *data) {
    sigjmp_buf place;
    if (sigsetjmp(place, 0)) return false;
    work(data, &place);
    return true;
}

_Noreturn void syzygy_jump(void *place) { siglongjmp(*(sigjmp_buf *)place, 1); }
