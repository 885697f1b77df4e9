/*
 * Usage: loading LIBRARY
 * Loads, uses and unloads the library again and again. This program is not linked with it.
 */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <syzygy.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s is false\n", __FILE__, __LINE__, #condition), exit(1)))
#define CALL(function) ((__typeof__(&function))symbol(library, #function))

static void *symbol(void *library, const char *name) {
    void *address = dlsym(library, name);
    CHECK(address);
    return address;
}

/* Hosts such as Julia export an unwinder that does not mix with the system's. These stand for it. */
void _Unwind_RaiseException(void) { abort(); }
void _Unwind_GetLanguageSpecificData(void) { abort(); }

/* The thread ends after the library is closed, so its destructors must not point into it. */
static void *load_use_and_unload(void *path) {
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    CHECK(library);
    /* The host may have its own GMP and FLINT, with its own allocator. */
    CHECK(!dlsym(library, "__gmpz_init") && !dlsym(library, "flint_malloc"));

    syz_context *context = CALL(syz_context_new)();
    syz_ring *ring;
    syz_element *polynomial;
    syz_matrix *ideal;
    syz_zeros *zeros;
    CHECK(CALL(syz_context_set_threads)(context, 2) == SYZ_OK);
    CHECK(CALL(syz_ring_new)(context, "QQ", "x", "lex", &ring) == SYZ_OK);
    CHECK(CALL(syz_element_parse)(context, ring, "x +", &polynomial) == SYZ_ERROR_PARSE);
    /* A number that outgrows the limit is left by unwinding. */
    CHECK(CALL(syz_context_set_memory_limit)(context, 1 << 16) == SYZ_OK);
    CHECK(CALL(syz_element_parse)(context, ring, "7^20000*7^20000*7^20000*7^20000*(x+1)^9", &polynomial) ==
          SYZ_ERROR_MEMORY);
    CHECK(CALL(syz_context_set_memory_limit)(context, 0) == SYZ_OK);
    CHECK(CALL(syz_element_parse)(context, ring, "x^5 - 10^30*x + 1", &polynomial) == SYZ_OK);
    CHECK(CALL(syz_matrix_new)(context, ring, 1, &(const syz_element *){polynomial}, 1, &ideal) == SYZ_OK);
    CHECK(CALL(syz_zeros_new)(context, ideal, 200, 0, &zeros) == SYZ_OK);
    CHECK(CALL(syz_zeros_real_count)(zeros) == 3);
    CALL(syz_zeros_free)(zeros);
    CALL(syz_matrix_free)(ideal);
    CALL(syz_element_free)(polynomial);
    CALL(syz_ring_free)(ring);
    CALL(syz_context_free)(context);
    CHECK(dlclose(library) == 0);
    return NULL;
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    for (int round = 0; round < 3; round++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, load_use_and_unload, arguments[1]) == 0);
        CHECK(pthread_join(thread, NULL) == 0);
        load_use_and_unload(arguments[1]);
    }
    return 0;
}
