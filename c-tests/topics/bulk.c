/* No call on a large input takes the process down, whichever of its allocations is too much. */
#include "bulk.h"
#include "harness.h"
#include <malloc.h>
#include <sys/resource.h>

enum { MEBIBYTE = 1 << 20 };

/* The call may succeed, or not suit the input, or be stopped. Tells whether memory was the cause. */
static bool runs_out(const struct bulk_call *call, const struct bulk *bulk) {
    syz_status status = call->make(bulk);
    if (status == SYZ_ERROR_INTERNAL || status == SYZ_ERROR_PARSE)
        FAIL("%s: %s", call->name, syz_context_error(context));
    return status == SYZ_ERROR_MEMORY;
}

static void in_little_room(const struct bulk_call *call, const struct bulk *bulk, size_t room) {
    rlim_t limit = process_status("VmSize") + room;
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){limit, limit}) == 0);
    OK(syz_context_set_time_limit(context, 0.03));
    runs_out(call, bulk);
}

static void every_call_in_little_room(const struct bulk_input *input) {
    struct bulk bulk = prepare_bulk(input, 200000);
    for (size_t k = 0; k < bulk_call_count; k++) {
        current_case = format("%s, %s", input->name, bulk_calls[k].name);
        CHECK(IN_CHILD(in_little_room(&bulk_calls[k], &bulk, 3 * MEBIBYTE)) == 0);
        CHECK(IN_CHILD(in_little_room(&bulk_calls[k], &bulk, 24 * MEBIBYTE)) == 0);
    }
}

NATIVE_TEST(a_large_input_in_a_small_address_space_is_survived) {
    /* Every large array gets a mapping of its own, so that none fits a hole in the heap. */
    mallopt(M_MMAP_THRESHOLD, MEBIBYTE / 8);
    for (size_t k = 0; k < bulk_input_count; k++) CHECK(IN_CHILD(every_call_in_little_room(&bulk_inputs[k])) == 0);
}

TEST(every_call_on_a_large_input_cleans_up_when_it_is_stopped) {
    for (size_t i = 0; i < bulk_input_count; i++) {
        current_case = bulk_inputs[i].name;
        struct bulk bulk = prepare_bulk(&bulk_inputs[i], 6000);
        int stopped = 0;
        OK(syz_context_set_memory_limit(context, MEBIBYTE / 16));
        OK(syz_context_set_time_limit(context, 0.1));
        for (size_t k = 0; k < bulk_call_count; k++) stopped += runs_out(&bulk_calls[k], &bulk);
        OK(syz_context_set_memory_limit(context, 0));
        OK(syz_context_set_time_limit(context, 0));
        CHECK(stopped > 0 && syz_element_equal(bulk.f, column(bulk.matrix, 0)));
    }
}
